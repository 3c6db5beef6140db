import { tokensOf } from "../tokens.ts";

/** The statement around an offset: its line, joined with neighbours where a line ends in a comma. */
export function statementAt(text: string, offset: number): { macro: string; text: string } {
  const lines = text.split("\n");
  let first = text.slice(0, offset).split("\n").length - 1;
  let last = first;
  const continues = (index: number) => lines[index]?.trimEnd().endsWith(",") ?? false;
  while (continues(first - 1)) first--;
  while (continues(last)) last++;
  const statement = lines.slice(first, last + 1).join("\n");
  // The last macro, since short classes are often written on one line.
  const calls = [...statement.matchAll(/(?:^|[;{|])\s*(?:\w+\.)?([a-z_]+)[ (]+[:"]/g)];
  return { macro: calls.at(-1)?.[1] ?? "", text: statement };
}

/** Whether the character at an index of a line is in a comment or a string. */
export function isProse(line: string, index: number): boolean {
  return tokensOf(line).some(
    ({ kind, start, end }) => (kind === "comment" || kind === "string") && start <= index && index < end,
  );
}
