import { useMemo, useState } from "preact/hooks";
import type { Finding } from "../../explain/findings/finding.ts";
import type { Scenario, Section } from "../../scenario/scenario.ts";
import { CodeEditor } from "../editor/code-editor.tsx";
import type { EditorProps } from "../editor/editor-props.ts";
import type { LiveRun } from "../state/live-run.ts";
import type { Run } from "../worker/tasks.ts";
import { markersIn } from "./markers.ts";
import "./workbench.css";

export const SECTION_NAMES: Record<Section, string> = {
  models: "Models",
  schema: "Schema",
  data: "Data",
  params: "Params",
  run: "Run",
};

const PLACEHOLDERS: Record<Section, string> = {
  models: "Type or paste your models. Two classes are enough.",
  schema: "Left empty, the schema is inferred from the models.",
  data: "Left empty, a few linked rows are made for you.",
  params: "# post[tag_ids][]=2",
  run: "The code to watch, such as Post.first.destroy",
};

const OFFERS: Partial<Record<Section, string>> = {
  schema: "Inferred from your models.",
  data: "Sample rows for your models.",
  run: "A suggestion.",
};

const NO_FINDINGS: readonly Finding[] = [];

interface Props
  extends Pick<EditorProps, "section" | "highlight" | "focus" | "fit" | "identity" | "onChange" | "onPaste"> {
  scenario: Scenario;
  live: LiveRun;
  findings?: readonly Finding[];
}

/** The code that stood in for a blank section in this run. */
export function offeredText(section: Section, run: Run | null): string | undefined {
  if (section === "run") return run?.suggested.run;
  return section === "schema" || section === "data" ? run?.result.inferred[section] : undefined;
}

/** A section's editor with its markers. While the section is blank it holds the code that stands in for it. */
export function SectionEditor({ scenario, live, findings = NO_FINDINGS, highlight, focus, ...editor }: Props) {
  const { section } = editor;
  const [latest, sound] = [live.latest.value, live.lastSound.value];
  const result = live.failure.value ? undefined : latest?.result;
  const markers = useMemo(() => markersIn(section, result, findings), [section, result, findings]);
  // Offered code must not spring back under the hands of a reader who has just deleted it.
  const [emptied, setEmptied] = useState(false);
  const blank = scenario[section].trim() === "" && !emptied;
  const offered =
    blank && scenario.models.trim() ? (offeredText(section, latest) ?? offeredText(section, sound)) : undefined;

  return (
    <>
      {offered && (
        <p class="wgd-offered">
          <strong>{OFFERS[section]}</strong> Edit this code to make it your own.
        </p>
      )}
      <CodeEditor
        {...editor}
        label={SECTION_NAMES[section]}
        placeholder={PLACEHOLDERS[section]}
        value={offered || scenario[section]}
        markers={markers}
        models={sound?.result.models ?? latest?.result.models ?? []}
        highlight={highlight?.section === section ? highlight : null}
        focus={focus}
        onChange={(text) => {
          setEmptied(text.trim() === "");
          editor.onChange(text);
        }}
        onBlur={() => setEmptied(false)}
      />
    </>
  );
}
