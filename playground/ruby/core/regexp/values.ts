import type { Runtime } from "../../runtime.ts";
import { RBasic, type RString, str } from "../../values.ts";
import { compileRegexp, type Program, type Slots, searchRegexp } from "./matcher.ts";
import { parseRegexp } from "./syntax.ts";

/** A Regexp, or a String that stands for itself. */
export interface Searcher {
  /** The first match at or after a UTF-16 index. It does not set `$~`. */
  search(rt: Runtime, text: string, from?: number): RMatch | null;
}

export const literalSearcher = (sought: string): Searcher => ({
  search(rt, text, from = 0) {
    const start = text.indexOf(sought, from);
    rt.budget.charge(6 + (((start < 0 ? text.length : start + sought.length) - from) >> 4));
    return start < 0 ? null : new RMatch(text, [start, start + sought.length], []);
  },
});

export class RRegexp extends RBasic implements Searcher {
  readonly source: string;
  /** Some of `mix`, in that order. */
  readonly options: string;
  #compiled: { program: Program; groups: string[] } | undefined;

  constructor(source: string, options: string) {
    super();
    this.source = source;
    this.options = options;
  }

  get builtin() {
    return "Regexp";
  }

  search({ budget }: Runtime, text: string, from = 0): RMatch | null {
    if (!this.#compiled) {
      budget.charge(this.source.length * 20);
      const { pattern, groups } = parseRegexp(this.source, this.options);
      this.#compiled = { program: compileRegexp(budget, pattern, groups.length), groups };
    }
    const slots = searchRegexp(budget, this.#compiled.program, text, from);
    return slots && new RMatch(text, slots, this.#compiled.groups);
  }

  override hashKey() {
    return `\0/${this.options}/${this.source}`;
  }
}

export class RMatch extends RBasic {
  /** UTF-16 indexes. */
  readonly start: number;
  readonly end: number;
  readonly #subject: string;
  readonly #slots: Slots;
  readonly #groups: string[];

  constructor(subject: string, slots: Slots, groups: string[]) {
    super();
    [this.start = 0, this.end = 0] = slots;
    this.#subject = subject;
    this.#slots = slots;
    this.#groups = groups;
  }

  get builtin() {
    return "MatchData";
  }

  get text(): string {
    return this.#subject.slice(this.start, this.end);
  }

  get before(): string {
    return this.#subject.slice(0, this.start);
  }

  get after(): string {
    return this.#subject.slice(this.end);
  }

  get names(): string[] {
    return this.#groups.filter(Boolean);
  }

  get captures(): (RString | null)[] {
    return this.#groups.map((_, at) => this.group(at + 1));
  }

  group(index: number): RString | null {
    const group = index < 0 ? index + this.#groups.length + 1 : index;
    const [start, end] = group < 0 || group > this.#groups.length ? [] : this.#slots.slice(group * 2);
    return start === undefined || end === undefined ? null : str(this.#subject.slice(start, end));
  }

  /** Undefined where there is no such group. */
  named(name: string): RString | null | undefined {
    return this.names.includes(name) ? this.group(this.#groups.indexOf(name) + 1) : undefined;
  }
}
