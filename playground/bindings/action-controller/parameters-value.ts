import { type Pair, RHash, type RModule, RObject, type Runtime, type Value } from "../../ruby/index.ts";
import { indifferentHash } from "../active-support/index.ts";
import { indifferentKey } from "../active-support/indifferent-hash.ts";

/** `ActionController::Parameters`. */
export class RParameters extends RObject {
  /** A HashWithIndifferentAccess. A hash in it becomes Parameters when it is first read, as `inspect` shows. */
  hash: RHash;
  permitted: boolean;
  readonly #convertedArrays = new WeakSet<Value[]>();

  constructor(klass: RModule, pairs: Iterable<Readonly<Pair>> = [], permitted = false) {
    super(klass);
    this.hash = indifferentHash(klass.runtime, pairs);
    this.permitted = permitted;
  }

  get #rt(): Runtime {
    return this.dispatch.runtime;
  }

  /** Other Parameters of the same class. */
  like(pairs: Iterable<Readonly<Pair>>, permitted = this.permitted): RParameters {
    return new RParameters(this.dispatch.realClass, pairs, permitted);
  }

  has(key: Value): boolean {
    return this.hash.has(indifferentKey(key));
  }

  get(key: Value): Value {
    const stored = this.hash.get(indifferentKey(key)) ?? null;
    const value = this.convert(stored);
    if (value !== stored) this.hash.set(indifferentKey(key), value);
    return value;
  }

  entries(): Pair[] {
    return this.hash.keys().map((key) => [key, this.get(key)]);
  }

  convert(value: Value): Value {
    this.#rt.budget.charge();
    if (value instanceof RHash) return this.like(value, false);
    if (!Array.isArray(value) || this.#convertedArrays.has(value)) return value;
    const converted = value.map((element) => this.convert(element));
    this.#convertedArrays.add(converted);
    return converted;
  }

  permitAll(): this {
    const permit = (value: Value): void => {
      if (Array.isArray(value)) value.forEach(permit);
      else if (value instanceof RParameters) value.permitAll();
    };
    for (const [, value] of this.entries()) permit(value);
    this.permitted = true;
    return this;
  }

  /** `to_h`, or with `unsafe`, `to_unsafe_h`. */
  toHash(unsafe = false): RHash {
    const rt = this.#rt;
    if (!unsafe && !this.permitted) {
      throw rt.error("ActionController::UnfilteredParameters", "unable to convert unpermitted parameters to hash");
    }
    const hashOf = (hash: RHash) =>
      indifferentHash(
        rt,
        hash.pairs().map(([key, value]) => [key, plain(value)]),
      );
    const plain = (value: Value): Value => {
      if (value instanceof RParameters) return value.toHash(unsafe);
      return Array.isArray(value) ? value.map(plain) : value instanceof RHash ? hashOf(value) : value;
    };
    return hashOf(this.hash);
  }
}
