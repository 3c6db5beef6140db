import type { Location } from "@ruby/prism/src/nodes.js";

/** A stretch of code. Lines and columns start at 1 and count UTF-16 units within the section. */
export interface SourceRange {
  section: string;
  line: number;
  column: number;
  endLine: number;
  /** One past the last character. */
  endColumn: number;
}

/** For each UTF-8 byte of the text, and for its end, the index of the UTF-16 unit where that character starts. */
function unitsByByte(text: string): Uint32Array {
  const units = new Uint32Array(text.length * 3 + 1);
  let byte = 0;
  for (let unit = 0; unit < text.length; ) {
    const code = text.codePointAt(unit) ?? 0;
    const width = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (const end = byte + width; byte < end; byte++) units[byte] = unit;
    unit += width === 4 ? 2 : 1;
  }
  return units.fill(text.length, byte);
}

/** Turns Prism's locations, which count UTF-8 bytes, into positions in a JavaScript string. */
export class Source {
  readonly text: string;
  readonly section: string;
  /** For code that came from a string: the range that all of it reports. */
  standIn: SourceRange | null = null;
  readonly #units: Uint32Array | null;
  readonly #lineStarts = [0];

  constructor(text: string, section: string) {
    this.text = text;
    this.section = section;
    this.#units = /[\u0080-\uffff]/.test(text) ? unitsByByte(text) : null;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#lineStarts.push(at + 1);
  }

  /** The index in `text` of a byte offset. */
  index(byteOffset: number): number {
    return this.#units ? (this.#units[byteOffset] ?? this.text.length) : Math.min(byteOffset, this.text.length);
  }

  slice({ startOffset, length }: Location): string {
    return this.text.slice(this.index(startOffset), this.index(startOffset + length));
  }

  range({ startOffset, length }: Location): SourceRange {
    if (this.standIn) return this.standIn;
    const [line, column] = this.#position(this.index(startOffset));
    const [endLine, endColumn] = this.#position(this.index(startOffset + length));
    return { section: this.section, line, column, endLine, endColumn };
  }

  #position(index: number): [line: number, column: number] {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#lineStarts[middle] ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    return [low + 1, index - (this.#lineStarts[low] ?? 0) + 1];
  }
}

/** A place in the code. Most are never asked for their range, so it is worked out on demand. */
export class Site {
  readonly #source: Source;
  readonly #location: Location;
  #range: SourceRange | undefined;

  constructor(source: Source, location: Location) {
    this.#source = source;
    this.#location = location;
  }

  get range(): SourceRange {
    this.#range ??= this.#source.range(this.#location);
    return this.#range;
  }

  get text(): string {
    return this.#source.slice(this.#location);
  }
}
