import { covers, type Decoration, spansOf } from "./spans.ts";

/** A longer line is not cut into spans, so that no input makes typing slow. */
const LONGEST_PAINTED_LINE = 2000;

/** Numbered, coloured lines, which wrap exactly as the textarea above them does. */
export function PaintedCode({ lines, decorations }: { lines: string[]; decorations: readonly Decoration[] }) {
  return (
    <div class="wgd-plain-paint" aria-hidden="true">
      {lines.map((line, index) => {
        const here = decorations.filter(({ at }) => covers(at, index + 1));
        return (
          <div key={index} class={["wgd-plain-line", ...here.map(({ className }) => `${className}-line`)].join(" ")}>
            {line.length > LONGEST_PAINTED_LINE
              ? line
              : spansOf(line, index + 1, here).map(({ text, classes }, place) =>
                  classes.length === 0 ? (
                    text
                  ) : (
                    <span key={place} class={classes.join(" ")}>
                      {text}
                    </span>
                  ),
                )}
          </div>
        );
      })}
    </div>
  );
}
