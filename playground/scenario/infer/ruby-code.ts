/** Writes values as Ruby. Whatever a name or a text holds, it stays a name or a text. */
import { rubyString } from "../ruby-text.ts";

export { rubyString };

export type RubyValue = string | number | boolean | null | { ruby: string };

const PLAIN_NAME = /^[a-z_]\w*$/i;

export const rubySymbol = (name: string) => `:${PLAIN_NAME.test(name) ? name : rubyString(name)}`;

export const symbol = (name: string): RubyValue => ({ ruby: rubySymbol(name) });

export function rubyValue(value: RubyValue): string {
  if (value === null) return "nil";
  return typeof value === "string" ? rubyString(value) : typeof value === "object" ? value.ruby : String(value);
}

/** `title: "Soup", draft: true`. A pair whose value is undefined is left out. */
export function rubyPairs(pairs: Iterable<readonly [string, RubyValue | undefined]>): string {
  return [...pairs]
    .flatMap(([key, value]) =>
      value === undefined ? [] : `${PLAIN_NAME.test(key) ? key : rubyString(key)}: ${rubyValue(value)}`,
    )
    .join(", ");
}

/** A call without parentheses: `t.string :title, null: false`. */
export function rubyCall(name: string, args: string[], options: Record<string, RubyValue | undefined> = {}): string {
  return `${name} ${[...args, rubyPairs(Object.entries(options))].filter(Boolean).join(", ")}`.trimEnd();
}

/** The lines, indented between `opening` and `end`. */
export function rubyBlock(opening: string, lines: string[]): string {
  const inner = lines.flatMap((line) => line.split("\n")).map((line) => (line ? `  ${line}\n` : "\n"));
  return `${opening}\n${inner.join("")}end`;
}
