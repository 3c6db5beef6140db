import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "../error-message.ts";
import type { AppFile, AppNote } from "../import/app/app.ts";
import { decodeText } from "../scenario/text.ts";
import { fromCaller } from "./paths.ts";
import { UsageError } from "./usage.ts";

const kindOf = (path: string) =>
  stat(path).then(
    (found) => (found.isDirectory() ? "folder" : found.isFile() ? "file" : undefined),
    () => undefined,
  );

/** The app's schema and models. A file that cannot be read becomes a warning. */
export async function readAppFolder(folder: string): Promise<{ files: AppFile[]; unreadable: AppNote[] }> {
  const root = fromCaller(folder);
  if ((await kindOf(root)) !== "folder") throw new UsageError(`${folder}: There is no such folder.`);
  if ((await kindOf(join(root, "app/models"))) !== "folder") {
    throw new UsageError(`${folder}: This folder has no app/models. Name the top folder of a Rails app.`);
  }
  const files: AppFile[] = [];
  const unreadable: AppNote[] = [];
  const warn = (file: string, error: unknown): undefined => {
    unreadable.push({ level: "warning", message: `This is left out: ${messageOf(error)}`, file });
  };
  const read = async (path: string) => {
    if ((await kindOf(join(root, path))) !== "file") return;
    await readFile(join(root, path))
      .then((bytes) => files.push({ path, text: decodeText(bytes) }))
      .catch((error) => warn(path, error));
  };
  // Links to folders are not followed, since they may go round in a circle.
  const folders = ["app/models"];
  for (const path of folders) {
    const entries = await readdir(join(root, path), { withFileTypes: true }).catch((error) => warn(path, error));
    for (const entry of entries ?? []) {
      if (entry.isDirectory()) folders.push(`${path}/${entry.name}`);
      else if (entry.name.endsWith(".rb")) await read(`${path}/${entry.name}`);
    }
  }
  await read("db/schema.rb");
  if (await kindOf(join(root, "db/structure.sql"))) files.push({ path: "db/structure.sql", text: "" });
  return { files, unreadable };
}
