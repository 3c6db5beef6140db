import { useEffect, useId, useRef } from "preact/hooks";
import { type LogLine, lineHolding, nodeHolding } from "../../explain/log/lines.ts";
import type { Result } from "../../scenario/result.ts";
import { Mark } from "./fate-label.tsx";
import { LogLineContent, lineAttributes } from "./log-line.tsx";
import type { Exploration } from "./use-exploration.ts";
import { useWindow } from "./use-window.ts";

const PAGE = 10;

/** The index of the line that a key moves to. */
function destination(key: string, lines: LogLine[], at: number): number | undefined {
  const depth = lines[at]?.depth ?? 0;
  const moves = new Map([
    ["ArrowDown", at + 1],
    ["ArrowUp", at - 1],
    ["PageDown", at + PAGE],
    ["PageUp", at - PAGE],
    ["Home", 0],
    ["End", lines.length - 1],
    ["ArrowRight", (lines[at + 1]?.depth ?? 0) > depth ? at + 1 : at],
  ]);
  const parent = () => lines.findLastIndex((line, index) => index < at && line.depth < depth);
  const to = key === "ArrowLeft" ? (depth > 0 ? parent() : at) : moves.get(key);
  return to === undefined ? undefined : Math.max(0, Math.min(lines.length - 1, to));
}

/** The log as a tree of causes. */
export function LogTree({ result, exploration }: { result: Result; exploration: Exploration }) {
  const { lines, chosenLine, relatedLines, step } = exploration;
  const scroller = useRef<HTMLDivElement>(null);
  const prefix = useId();
  const { indexes, above, below, measure, scrollTo } = useWindow(scroller, {
    count: lines.length,
    wholeUpTo: 200,
    estimate: 24,
  });

  // A statement that the database refused is what the reader came to see.
  useEffect(() => {
    const refused = result.error ? result.log.findLastIndex((entry) => "failed" in entry) : -1;
    if (refused >= 0) scrollTo(lineHolding(lines, refused));
  }, [result]);

  const inFocus = chosenLine >= 0 ? chosenLine : (relatedLines.at(-1) ?? -1);
  useEffect(() => {
    if (inFocus >= 0) scrollTo(inFocus);
  }, [inFocus]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const line = lines[chosenLine];
    const toggles = line?.open === undefined ? [] : [" ", line.open ? "ArrowLeft" : "ArrowRight"];
    const next = lines[destination(event.key, lines, chosenLine) ?? -1];
    if (line && toggles.includes(event.key)) exploration.toggle(line);
    else if (line && event.key === "Enter") exploration.reveal(line);
    else if (event.key === "Escape") exploration.chooseLine(null);
    else if (next) exploration.chooseLine(next);
    else return;
    event.preventDefault();
  }

  function onClick({ target }: MouseEvent) {
    if (!(target instanceof Element)) return;
    const index = Number(target.closest<HTMLElement>("[data-index]")?.dataset.index);
    const line = lines[index];
    // Dragging over a statement to copy it is not a choice.
    if (!line || getSelection()?.isCollapsed === false) return;
    if (target.closest(".wgd-twisty, .wgd-unfold") && line.open !== undefined) exploration.toggle(line);
    else if (target.closest(".wgd-place")) exploration.reveal(line);
    else exploration.chooseLine(index === chosenLine && step === null ? null : line);
  }

  return (
    <div
      ref={scroller}
      class="wgd-log"
      role="tree"
      aria-label="SQL log, by cause"
      aria-activedescendant={indexes.includes(chosenLine) ? `${prefix}-${chosenLine}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div style={{ paddingTop: above, paddingBottom: below }}>
        {indexes.map((index) => {
          const line = lines[index];
          if (!line) return null;
          const chosen = index === chosenLine;
          const ahead = step !== null && (line.nodes[0]?.first ?? 0) > step;
          return (
            // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, and names its active item.
            <div
              {...lineAttributes(result, line)}
              key={line.key}
              ref={measure}
              id={`${prefix}-${index}`}
              data-index={index}
              class={`wgd-line${relatedLines.includes(index) ? " related" : ""}${ahead ? " ahead" : ""}`}
              role="treeitem"
              aria-level={line.depth + 1}
              aria-selected={chosen}
              aria-expanded={line.open}
            >
              {line.open !== undefined && line.times === undefined && (
                <span class="wgd-twisty">
                  <Mark path="M4 2l4 4-4 4" />
                </span>
              )}
              <LogLineContent
                result={result}
                line={line}
                instance={chosen && step !== null ? nodeHolding(line, step) : undefined}
                whole={chosen}
                unfolds
              />
            </div>
          );
        })}
      </div>
    </div>
  );
}
