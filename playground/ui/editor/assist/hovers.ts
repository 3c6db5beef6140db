import { isProse, statementAt } from "./statement.ts";
import { IDS_WRITER, RECORD_METHODS, SET_METHODS, valuesOf } from "./values.ts";
import { MACROS, OPTIONS, type Term } from "./vocabulary.ts";

export interface Hover {
  start: number;
  end: number;
  title: string;
  term: Term;
}

/** What the word at an offset means for deletion, if it is one of Rails' own. */
export function hoverAt(text: string, offset: number): Hover | null {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const line = text.slice(lineStart).split("\n", 1)[0] ?? "";
  const column = offset - lineStart;
  const word = [...line.matchAll(/\w+[?!]?/g)].find(
    ({ index, 0: name }) => index <= column && column <= index + name.length,
  );
  if (!word || isProse(line, word.index)) return null;
  const meaning = meaningOf(
    word[0],
    line.slice(0, word.index),
    line.slice(word.index + word[0].length),
    statementAt(text, offset),
  );
  const start = lineStart + word.index;
  return meaning.term ? { start, end: start + word[0].length, title: meaning.title, term: meaning.term } : null;
}

function meaningOf(
  word: string,
  before: string,
  after: string,
  statement: { macro: string; text: string },
): { title: string; term: Term | undefined } {
  const option = /(\w+)(?::| *=>) *:$/.exec(before)?.[1];
  if (option)
    return { title: `${option}: :${word}`, term: valuesOf(option, statement.macro, statement.text).get(word) };
  if (word.endsWith("_ids") && /^(:| *=[^=])/.test(after)) return { title: `${word}=`, term: IDS_WRITER };
  if (/^(:(?!:)| *=>)/.test(after)) return { title: `${word}:`, term: OPTIONS.get(word) };
  if (/(\.|&:)$/.test(before)) return { title: word, term: RECORD_METHODS.get(word) ?? SET_METHODS.get(word) };
  return { title: word, term: before.endsWith(":") ? undefined : MACROS.get(word) };
}
