import type { RProc } from "./proc.ts";
import { frozen, hashKey, keyText, RBasic, RString, str, sym, type Value } from "./values.ts";

export type Pair = [key: Value, value: Value];

export class RHash extends RBasic {
  readonly #pairs = new Map<unknown, Pair>();
  defaultValue: Value = null;
  defaultProc: RProc | null = null;
  /** It is the last argument of a call, and was written as keywords. */
  keywords = false;
  /** How many `each` calls are under way: Ruby refuses new keys meanwhile. */
  iterations = 0;

  constructor(pairs?: Iterable<readonly [Value, Value]>) {
    super();
    if (pairs) for (const [key, value] of pairs) this.set(key, value);
  }

  get builtin() {
    return "Hash";
  }

  get size(): number {
    return this.#pairs.size;
  }

  has(key: Value): boolean {
    return this.#pairs.has(hashKey(key));
  }

  /** Undefined for a missing key; defaults play no part. */
  get(key: Value): Value | undefined {
    return this.#pairs.get(hashKey(key))?.[1];
  }

  /** The value under a symbol. */
  option(name: string): Value | undefined {
    return this.get(sym(name));
  }

  set(key: Value, value: Value): this {
    const identity = hashKey(key);
    const pair = this.#pairs.get(identity);
    if (pair) pair[1] = value;
    else this.#pairs.set(identity, [key instanceof RString && !key.frozen ? frozen(str(key.value)) : key, value]);
    return this;
  }

  /** Gives the value that was there. */
  delete(key: Value): Value | undefined {
    const identity = hashKey(key);
    const value = this.#pairs.get(identity)?.[1];
    this.#pairs.delete(identity);
    return value;
  }

  clear(): void {
    this.#pairs.clear();
  }

  [Symbol.iterator](): IterableIterator<Readonly<Pair>> {
    return this.#pairs.values();
  }

  /** Fresh arrays, which Ruby code may keep. */
  pairs(): Pair[] {
    return Array.from(this, ([key, value]) => [key, value]);
  }

  keys(): Value[] {
    return Array.from(this, ([key]) => key);
  }

  values(): Value[] {
    return Array.from(this, ([, value]) => value);
  }

  override hashKey() {
    return `\0{${this.pairs().map(keyText).sort()}`;
  }
}

/** A Hash with symbol keys. @example symbolHash({ dependent: sym("destroy") }) */
export const symbolHash = (entries: Readonly<Record<string, Value>>) =>
  new RHash(Object.entries(entries).map(([name, value]) => [sym(name), value]));

/** Marks a Hash so that, as a call's last argument, it is passed as keywords. */
export function asKeywords(hash: RHash): RHash {
  hash.keywords = true;
  return hash;
}
