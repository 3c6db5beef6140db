/** A line of the paste. Through every change it keeps the number that it had there, for notes and messages. */
export interface Line {
  number: number;
  text: string;
}

export interface ImportNote {
  /** A sentence, which names its lines. Backticks mark code. */
  message: string;
  /** The first line of the paste that it is about. */
  line?: number;
}

export const numberLines = (text: string): Line[] =>
  text.split("\n").map((line, index) => ({ number: index + 1, text: line }));

export const joinLines = (lines: Line[]): string => lines.map((line) => line.text).join("\n");

export const isBlank = (line: Line): boolean => line.text.trim() === "";

export const isCode = (line: Line): boolean => !/^\s*(#|$)/.test(line.text);

const RANGES_NAMED = 5;

function nameLines(numbers: number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const number of numbers) {
    const range = ranges.at(-1);
    if (range && number === range[1] + 1) range[1] = number;
    else ranges.push([number, number]);
  }
  const named = ranges.slice(0, RANGES_NAMED).map(([first, last]) => (first === last ? first : `${first}–${last}`));
  return `${numbers.length === 1 ? "line" : "lines"} ${named.join(", ")}${ranges.length > RANGES_NAMED ? " and more" : ""}`;
}

/** What was set aside or mended. The same remark about several lines becomes one note. */
export class Notes {
  readonly #lines = new Map<string, Set<number>>();

  /** `remark` is a sentence without its full stop. */
  add(remark: string, lines: Line[] = []): void {
    const numbers = this.#lines.get(remark) ?? new Set();
    for (const line of lines) numbers.add(line.number);
    this.#lines.set(remark, numbers);
  }

  setAside(what: string, lines: Line[]): void {
    this.add(`Set aside ${what}`, lines);
  }

  list(): ImportNote[] {
    const notes = [...this.#lines].map(([remark, lines]): ImportNote => {
      const numbers = [...lines].sort((one, other) => one - other);
      if (numbers.length === 0) return { message: `${remark}.` };
      return { message: `${remark} (${nameLines(numbers)}).`, line: numbers[0] };
    });
    return notes.sort((one, other) => (one.line ?? Number.MAX_VALUE) - (other.line ?? Number.MAX_VALUE));
  }
}
