import { useEffect, useMemo, useState } from "preact/hooks";
import { encodeLink, type SharedScenario } from "../../scenario/link.ts";
import { DEFAULT_VERSION, type Scenario, SECTIONS, type Section } from "../../scenario/scenario.ts";
import { sitePath } from "../links.ts";
import { CompactResult } from "../result/compact-result.tsx";
import { LiveRun, TYPING_MILLISECONDS } from "../state/live-run.ts";
import { CheckboxForm } from "../workbench/lazy-form.ts";
import { FailureNotice, RunButton, Waiting } from "../workbench/run-status.tsx";
import { SECTION_NAMES, SectionEditor } from "../workbench/section-editor.tsx";
import { VersionSelect } from "../workbench/version-select.tsx";
import type { LiveEmbedOptions } from "./options.ts";
import "./embed.css";

export function Embed(options: LiveEmbedOptions) {
  const { sections = ["models", "run"], form, versions } = options;
  const original = useMemo(() => ({ scenario: options.scenario, rails: options.rails ?? DEFAULT_VERSION }), []);
  const [work, setWork] = useState<SharedScenario>(original);
  const live = useMemo(() => new LiveRun(), []);
  const focus = useMemo(() => ({}), []);
  const [unfolded, setUnfolded] = useState<readonly Section[]>([]);
  useEffect(() => {
    live.request(original);
    return () => live.cancel();
  }, [live, original]);

  const { scenario, rails } = work;
  const change = (next: SharedScenario, delay = 0) => {
    setWork(next);
    live.request(next, delay);
  };
  const edit = (changes: Partial<Scenario>, delay = 0) =>
    change({ rails, scenario: { ...scenario, ...changes } }, delay);
  const rerun = () => live.request(work);
  const [latest, sound, failure] = [live.latest.value, live.lastSound.value, live.failure.value];

  const folded = SECTIONS.filter(
    (each) => !sections.includes(each) && (each !== "params" || scenario.params !== "" || unfolded.includes(each)),
  );
  const editorOf = (section: Section) => (
    <div key={section} class="wgd-live-section">
      <span class="wgd-label" aria-hidden="true">
        {SECTION_NAMES[section]}
      </span>
      <SectionEditor
        fit
        section={section}
        scenario={scenario}
        live={live}
        focus={section === options.focus ? focus : null}
        onChange={(text) => edit({ [section]: text }, TYPING_MILLISECONDS)}
      />
    </div>
  );

  return (
    <div class="wgd-live not-content">
      {folded.filter((section) => unfolded.includes(section)).map(editorOf)}
      {sections.map(editorOf)}
      <div class="wgd-live-bar">
        {versions && (
          <VersionSelect rails={rails} offered={versions} onChange={(next) => change({ scenario, rails: next })} />
        )}
        {folded.map((section) => (
          <button
            key={section}
            type="button"
            class="wgd-button quiet small"
            aria-pressed={unfolded.includes(section)}
            onClick={() => setUnfolded(SECTIONS.filter((each) => unfolded.includes(each) !== (each === section)))}
          >
            {SECTION_NAMES[section]}
          </button>
        ))}
        <span class="wgd-live-actions">
          {live.status.value === "slow" && <RunButton live={live} onRun={rerun} />}
          <button
            type="button"
            class="wgd-button quiet small"
            aria-disabled={work === original}
            onClick={() => change(original)}
          >
            Reset
          </button>
          <a class="wgd-button small" href={`${sitePath("playground/")}#${encodeLink(work)}`}>
            Open in playground
          </a>
        </span>
      </div>
      {form && sound && <CheckboxForm scenario={scenario} result={sound.result} onChange={edit} />}
      <div class="wgd-outcome" data-status={live.status.value}>
        {failure && <FailureNotice failure={failure} onRun={rerun} />}
        {!failure &&
          (latest ? <CompactResult live result={latest.result} {...options.result} /> : <Waiting live={live} />)}
      </div>
    </div>
  );
}
