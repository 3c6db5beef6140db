interface Group {
  depth: number;
  broken: boolean;
  /** Its places to break that are still waiting in the buffer. */
  pending: number;
}

type Piece = { text: string; group?: undefined } | { text: string; group: Group; indent: number };

const widthOf = (text: string) => (/[\ud800-\udfff]/.test(text) ? [...text].length : text.length);

/** Oppen's line breaking as Ruby's `pp` does it: when a line overflows, the outermost undecided group is broken. */
export class Layout {
  readonly #width: number;
  #output = "";
  #column = 0;
  #buffer: Piece[] = [];
  #bufferWidth = 0;
  #indent = 0;
  #group: Group = { depth: 0, broken: false, pending: 0 };
  /** By depth, the groups that may yet be broken. */
  readonly #undecided: Group[][] = [[this.#group]];

  constructor(width: number) {
    this.#width = width;
  }

  get length(): number {
    return this.#output.length;
  }

  text(text: string): void {
    if (this.#buffer.length > 0) this.#hold({ text });
    else this.#emit({ text });
  }

  /** `separator`, or a new line if the group around it is broken. */
  breakable(separator = " "): void {
    const piece = { text: separator, group: this.#group, indent: this.#indent };
    this.#group.pending++;
    if (this.#group.broken) {
      this.finish();
      this.#emit(piece);
    } else this.#hold(piece);
  }

  group(indent: number, open: string, close: string, contents: () => void): void {
    this.text(open);
    const outer = this.#group;
    const group = { depth: outer.depth + 1, broken: false, pending: 0 };
    this.#undecided[group.depth] = [...(this.#undecided[group.depth] ?? []), group];
    this.#group = group;
    this.#indent += indent;
    contents();
    this.#indent -= indent;
    this.#group = outer;
    if (group.pending === 0) this.#settle(group);
    this.text(close);
  }

  finish(): string {
    while (this.#buffer.length > 0) this.#release();
    return this.#output;
  }

  #hold(piece: Piece): void {
    this.#buffer.push(piece);
    this.#bufferWidth += widthOf(piece.text);
    while (this.#column + this.#bufferWidth > this.#width) {
      const group = this.#breakOutermost();
      if (!group) return;
      while (group.pending > 0 || (this.#buffer[0] && !this.#buffer[0].group)) this.#release();
    }
  }

  #breakOutermost(): Group | undefined {
    for (const groups of this.#undecided) {
      const group = groups.findLast(({ pending }) => pending > 0);
      for (const passed of group ? [group] : groups) {
        passed.broken = true;
        this.#settle(passed);
      }
      if (group) return group;
    }
    return undefined;
  }

  #settle(group: Group): void {
    this.#undecided[group.depth] = this.#undecided[group.depth]?.filter((other) => other !== group) ?? [];
  }

  #release(): void {
    const piece = this.#buffer.shift();
    if (!piece) return;
    this.#bufferWidth -= widthOf(piece.text);
    this.#emit(piece);
  }

  #emit(piece: Piece): void {
    if (piece.group && --piece.group.pending === 0) this.#settle(piece.group);
    if (piece.group?.broken) {
      this.#output += `\n${" ".repeat(piece.indent)}`;
      this.#column = piece.indent;
    } else {
      this.#output += piece.text;
      this.#column += widthOf(piece.text);
    }
  }
}
