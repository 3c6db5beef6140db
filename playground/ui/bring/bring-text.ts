import { messageOf } from "../../error-message.ts";
import { SECTIONS } from "../../scenario/scenario.ts";
import { decodeText, refuseIfTooLarge } from "../../scenario/text.ts";
import { engine } from "../engine-client.ts";
import { notify } from "../state/notices.ts";
import { startDraft, work } from "../state/workspace.ts";

/** Sorts any text into a new draft, with a note of what was set aside. Throws a message for the reader. */
export async function sortIntoDraft(input: string, beforeOpening?: () => void): Promise<void> {
  const imported = await engine.call("importText", input);
  if (!imported.ok) throw new Error(imported.message);
  const { scenario, rails = work.value.rails, notes } = imported;
  beforeOpening?.();
  startDraft({ scenario, rails });
  const sections = new Intl.ListFormat("en-GB").format(SECTIONS.filter((section) => scenario[section].trim() !== ""));
  notify("import", {
    tone: "success",
    text: `Sorted into ${sections || "nothing"}, as a new draft. It stays in this browser.`,
    details: notes.map(({ message, line }) =>
      line === undefined || /\blines? \d/i.test(message) ? message : `Line ${line}: ${message}`,
    ),
  });
}

/** The same, with any failure shown as a notice. Several files, such as models and a schema, are sorted as one text. */
export async function bringText(input: string | File[], beforeOpening?: () => void): Promise<void> {
  try {
    const texts = typeof input === "string" ? [input] : await Promise.all(input.map(textOf));
    await sortIntoDraft(texts.join("\n"), beforeOpening);
  } catch (error) {
    notify("import", { tone: "error", text: `That could not be opened. ${messageOf(error)}` });
  }
}

export async function textOf(file: File): Promise<string> {
  refuseIfTooLarge(file.size);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}
