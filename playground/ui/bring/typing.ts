/** The reader's own edits, and what follows when one of them brings in code from elsewhere. */
import { EMPTY_SCENARIO, type Scenario, type Section } from "../../scenario/scenario.ts";
import { EXAMPLES } from "../state/examples.ts";
import { TYPING_MILLISECONDS } from "../state/live-run.ts";
import { dismiss, notify } from "../state/notices.ts";
import { deleteDraft, draftId, edit, editWithUndo, work } from "../state/workspace.ts";

/** More than any keystroke or completion adds. */
const PASTED_CHARACTERS = 40;

let beforeEdit: { scenario: Scenario; wasDraft: boolean } | null = null;

export function type(section: Section, text: string): void {
  const { scenario } = work.value;
  beforeEdit = { scenario, wasDraft: draftId.value !== null };
  edit({ [section]: text }, TYPING_MILLISECONDS);
  if (section === "models" && replacesExample(scenario, text)) {
    editWithUndo({ ...EMPTY_SCENARIO, models: text }, "The schema, data and run now follow from your models.");
  }
}

/** An example's schema, data and run mean nothing to classes that have been pasted over its own. */
function replacesExample({ schema, data, run, models: before }: Scenario, models: string): boolean {
  const example = EXAMPLES.map(({ work }) => work.scenario).find(
    (each) => each.schema === schema && each.data === data && each.run === run,
  );
  if (!example || insertedLength(before, models) < PASTED_CHARACTERS) return false;
  const [old, now] = [classesIn(example.models), classesIn(models)];
  return now.length > 0 && old.some((name) => !now.includes(name));
}

function classesIn(ruby: string): string[] {
  return ruby.match(/(?<=\bclass )[\w:]+/g) ?? [];
}

function insertedLength(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return after.length - head - tail;
}

/** Where a paste holds more than its section should, such as a whole script, offers to sort it. */
export async function offerSorting(section: Section, pasted: string): Promise<void> {
  const [before, after] = [beforeEdit, work.value];
  const [{ needsSorting }, { bringText }] = await Promise.all([
    import("../../import/paste/needs-sorting.ts"),
    import("./bring-text.ts"),
  ]);
  if (!needsSorting(pasted, section)) return;
  // The sorted code becomes a draft of its own, so the raw paste is taken back out of the one that it landed in.
  const takePasteBack = () => {
    if (!before || work.value !== after) return;
    edit(before.scenario);
    if (!before.wasDraft && draftId.value) deleteDraft(draftId.value);
  };
  notify("import", {
    text: "What you pasted needs sorting into schema, models, data and run.",
    actions: [
      { label: "Sort it", perform: () => bringText(pasted, takePasteBack) },
      { label: "Leave it as it is", perform: () => dismiss("import") },
    ],
  });
}
