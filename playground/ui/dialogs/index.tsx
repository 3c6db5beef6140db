import type { Dialog } from "../state/notices.ts";
import { AppDialog, PasteDialog } from "./bring-dialogs.tsx";
import { DraftsDialog } from "./drafts-dialog.tsx";
import { ExportDialog } from "./export-dialog.tsx";
import { ShareDialog } from "./share-dialog.tsx";
import "./dialogs.css";

export function DialogNamed({ name }: { name: Dialog }) {
  if (name === "drafts") return <DraftsDialog />;
  if (name === "paste") return <PasteDialog />;
  if (name === "app") return <AppDialog />;
  return name === "share" ? <ShareDialog /> : <ExportDialog key={name} format={name} />;
}
