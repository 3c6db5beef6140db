import { useMemo } from "preact/hooks";
import { counted, formatCount } from "../../explain/wording.ts";
import type { LogEntry } from "../../scenario/result.ts";
import { Mark } from "./fate-label.tsx";

interface StepperProps {
  log: LogEntry[];
  step: number | null;
  onStep(step: number | null): void;
}

/** Moves through the statements. Its last stop, past the last statement, is the finished result. */
export function Stepper({ log, step, onStep }: StepperProps) {
  const statements = useMemo(() => log.flatMap((entry, index) => ("sql" in entry ? [index] : [])), [log]);
  const count = statements.length;
  if (count === 0) return null;
  const end = count + 1;
  const position = step === null ? end : statements.findLastIndex((index) => index <= step) + 1;
  const moveTo = (to: number) => onStep(to >= end ? null : (statements[to - 1] ?? -1));
  const text =
    position === end
      ? counted(count, "statement")
      : position === 0
        ? "At the start"
        : `${formatCount(position)} of ${formatCount(count)}`;
  const entry = log[statements[position - 1] ?? -1];
  const spoken = entry && "sql" in entry ? `${text}: ${entry.sql.slice(0, 200)}` : position === 0 ? text : "At the end";

  return (
    <div class="wgd-stepper">
      <span class="wgd-stepper-text">{text}</span>
      <span class="wgd-visually-hidden" aria-live="polite">
        {step === null ? "" : spoken}
      </span>
      <button
        type="button"
        class="wgd-button quiet small"
        aria-label="Previous statement"
        aria-disabled={position === 0}
        onClick={() => moveTo(Math.max(position - 1, 0))}
      >
        <Mark path="M8 2L4 6l4 4" />
      </button>
      <input
        type="range"
        aria-label="Step through the statements"
        aria-valuetext={position === end ? spoken : text}
        min={0}
        max={end}
        value={position}
        onInput={({ currentTarget }) => moveTo(currentTarget.valueAsNumber)}
      />
      <button
        type="button"
        class="wgd-button quiet small"
        aria-label={position === end ? "Step from the start" : "Next statement"}
        onClick={() => moveTo(position === end ? 0 : position + 1)}
      >
        {position === end ? "Step" : <Mark path="M4 2l4 4-4 4" />}
      </button>
    </div>
  );
}
