import { explain } from "../../explain/index.ts";
import { counted } from "../../explain/wording.ts";
import type { Note, Result, ScenarioError } from "../../scenario/result.ts";
import { FATE_MARKS, Mark } from "./fate-label.tsx";
import { clipped, HeadlineText, Place, type Reveal, Sentence } from "./text.tsx";

const MOST_NOTES_OPEN = 2;

/** The engine's own errors, which Ruby never raised. */
const OWN_ERRORS = new Map([
  ["Unsupported", "Not covered"],
  ["LimitExceeded", "Stopped"],
]);

function ErrorNotice({ error, onReveal }: { error: ScenarioError; onReveal?: Reveal }) {
  const own = OWN_ERRORS.get(error.class);
  const message = clipped(error.message, 1200);
  return (
    <p class={`wgd-notice wgd-error ${own ? "warning" : "error"}`}>
      <strong>{own ?? error.class}</strong> <Place at={error.at} onReveal={onReveal} />
      <span class="wgd-error-message">{own ? <Sentence text={message} /> : message}</span>
    </p>
  );
}

function NoteNotice({ note, onReveal }: { note: Note; onReveal?: Reveal }) {
  const isWarning = note.level === "warning";
  return (
    <p class={isWarning ? "wgd-notice warning" : "wgd-note"}>
      {isWarning && <strong>Warning </strong>}
      <Sentence text={note.message} /> <Place at={note.at} onReveal={onReveal} />
    </p>
  );
}

function Assertions({ assertions = [], onReveal }: Pick<Result, "assertions"> & { onReveal?: Reveal }) {
  if (assertions.length === 0) return null;
  const failed = assertions.filter(({ passed }) => !passed);
  const all = counted(assertions.length, "assertion");
  return (
    <details class={`wgd-notice wgd-assertions ${failed.length > 0 ? "error" : "success"}`} open={failed.length > 0}>
      <summary>
        <strong>{failed.length > 0 ? `${failed.length} of ${all} failed` : `${all} passed`}</strong>
      </summary>
      <ul>
        {(failed.length > 0 ? failed : assertions).slice(0, 50).map(({ passed, message, test, at }, index) => (
          <li key={index}>
            <Mark path={passed ? FATE_MARKS.kept : FATE_MARKS.destroyed} />
            {test && <code>{test}</code>} <span class="wgd-error-message">{clipped(message, 600)}</span>{" "}
            <Place at={at} onReveal={onReveal} />
          </li>
        ))}
      </ul>
    </details>
  );
}

interface SummaryProps {
  result: Result;
  showValue: boolean;
  live: boolean;
  onReveal?: Reveal;
}

/** The answer, and everything that qualifies it. */
export function Summary({ result, showValue, live, onReveal }: SummaryProps) {
  const { error, value, notes, partial } = result;
  const notices = (level: Note["level"]) =>
    notes
      .filter((note) => note.level === level)
      .map((note, index) => <NoteNotice key={index} note={note} onReveal={onReveal} />);
  const quiet = notices("note");
  return (
    <div class="wgd-summary">
      <p class="wgd-headline" role={live ? "status" : undefined}>
        <HeadlineText headline={explain(result).headline} />
      </p>
      {error && <ErrorNotice error={error} onReveal={onReveal} />}
      {showValue && value !== null && (
        <p class="wgd-value">
          <span aria-hidden="true">{"=> "}</span>
          <span class="wgd-visually-hidden">Value: </span>
          <code>{clipped(value, 280)}</code>
        </p>
      )}
      <Assertions assertions={result.assertions} onReveal={onReveal} />
      {partial && (
        <p class="wgd-notice warning">
          <strong>Partial </strong>Callbacks that the instant engine cannot run were passed over. The log marks each
          one.
        </p>
      )}
      {notices("warning")}
      {quiet.length > MOST_NOTES_OPEN ? (
        <details class="wgd-note">
          <summary>{counted(quiet.length, "note")}</summary>
          {quiet}
        </details>
      ) : (
        quiet
      )}
    </div>
  );
}
