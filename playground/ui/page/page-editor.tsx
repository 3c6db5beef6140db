import type { Section } from "../../scenario/scenario.ts";
import { offerSorting, type } from "../bring/typing.ts";
import { findings } from "../findings/live-findings.ts";
import { focusRequest, highlight } from "../state/pointing.ts";
import { live, opening, work } from "../state/workspace.ts";
import { SectionEditor } from "../workbench/section-editor.tsx";
import { stacked } from "./layout.ts";

/** A section's editor, wired to the page's state. */
export function PageEditor({ section }: { section: Section }) {
  const fit = stacked.value || section === "params";
  return (
    <SectionEditor
      key={`${opening.value} ${fit}`}
      section={section}
      scenario={work.value.scenario}
      live={live}
      findings={findings.value}
      highlight={highlight.value}
      focus={focusRequest.value?.section === section ? focusRequest.value : null}
      identity={opening.value}
      fit={fit}
      onChange={(text) => type(section, text)}
      onPaste={(text) => offerSorting(section, text).catch(console.warn)}
    />
  );
}
