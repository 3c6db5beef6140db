import type { Runtime } from "./runtime.ts";
import { hashKey, type RObject, truthy, type Value } from "./values.ts";

/** Object ids, addresses and hash codes, numbered within one run so that its output is the same each time. */
export class Identities {
  readonly #rt: Runtime;
  readonly #objectIds = new Map<Value, number>();
  readonly #hashCodes = new Map<unknown, number>();
  readonly #representatives = new Map<unknown, RObject[]>();

  constructor(rt: Runtime) {
    this.#rt = rt;
  }

  objectId(value: Value): number {
    return this.#number(this.#objectIds, value) * 8;
  }

  /** Equal exactly for values that are the same key of a Hash. */
  hashCode(value: Value): number {
    return this.#number(this.#hashCodes, hashKey(value));
  }

  address(value: Value): string {
    return `0x${this.objectId(value).toString(16).padStart(8, "0")}`;
  }

  /** Ruby's default `to_s`. */
  label(value: Value): string {
    return `#<${this.#rt.classOf(value).displayName}:${this.address(value)}>`;
  }

  /** The first object seen that is `eql?` to this one, where its class defines `hash`. */
  keyOf(object: RObject): RObject {
    const rt = this.#rt;
    if (object.dispatch.findMethod("hash") === rt.kernel.ownMethod("hash")) return object;
    const code = hashKey(rt.send(object, "hash"));
    const peers = this.#representatives.get(code) ?? [];
    const peer = peers.find((other) => other === object || truthy(rt.send(object, "eql?", [other])));
    if (peer) return peer;
    rt.budget.charge(4);
    this.#representatives.set(code, [...peers, object]);
    return object;
  }

  #number<Key>(numbers: Map<Key, number>, key: Key): number {
    let number = numbers.get(key);
    if (number === undefined) {
      this.#rt.budget.charge(typeof key === "string" ? 2 + (key.length >> 4) : 2);
      number = numbers.size + 1;
      numbers.set(key, number);
    }
    return number;
  }
}
