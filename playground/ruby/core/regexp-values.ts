import type { Runtime } from "../runtime.ts";
import { RBasic, type RString, str } from "../values.ts";
import { translateRegexp } from "./regexp-syntax.ts";

export class RRegexp extends RBasic {
  readonly source: string;
  /** Some of `mix`, in that order. */
  readonly options: string;
  #compiled: RegExp | undefined;

  constructor(source: string, options: string) {
    super();
    this.source = source;
    this.options = options;
  }

  get builtin() {
    return "Regexp";
  }

  /** The first match at or after a UTF-16 index. It does not set `$~`. */
  search(rt: Runtime, text: string, from = 0): RMatch | null {
    this.#compiled ??= translateRegexp(this.source, this.options);
    this.#compiled.lastIndex = from;
    const found = this.#compiled.exec(text);
    rt.budget.charge(4 + (((found ? this.#compiled.lastIndex : text.length) - from) >> 4));
    return found && new RMatch(found);
  }

  override hashKey() {
    return `\0/${this.options}/${this.source}`;
  }
}

export function makeRegexp(rt: Runtime, source: string, options: string): RRegexp {
  rt.budget.charge(50 + source.length * 4);
  return new RRegexp(source, options);
}

export class RMatch extends RBasic {
  readonly found: RegExpExecArray;

  constructor(found: RegExpExecArray) {
    super();
    this.found = found;
  }

  get builtin() {
    return "MatchData";
  }

  get text(): string {
    return this.found[0];
  }

  /** UTF-16 indexes. */
  get start(): number {
    return this.found.index;
  }

  get end(): number {
    return this.start + this.text.length;
  }

  get before(): string {
    return this.found.input.slice(0, this.start);
  }

  get after(): string {
    return this.found.input.slice(this.end);
  }

  get names(): string[] {
    return Object.keys(this.found.groups ?? {});
  }

  get captures(): (RString | null)[] {
    return this.found.slice(1).map((_, at) => this.group(at + 1));
  }

  group(index: number): RString | null {
    const text = this.found.at(index);
    return text === undefined ? null : str(text);
  }

  /** Undefined where there is no such group. */
  named(name: string): RString | null | undefined {
    if (!this.names.includes(name)) return undefined;
    const text = this.found.groups?.[name];
    return text === undefined ? null : str(text);
  }
}
