import { LimitExceeded } from "./errors.ts";

import { RString, type Value } from "./values.ts";

export interface Limits {
  /** Calls, turns of loops and allocations. A step stands for at most about 30 bytes, so this bounds memory too. */
  steps: number;
  milliseconds: number;
  /** Ruby calls inside one another. Beyond it comes `SystemStackError`. */
  depth: number;
  stringLength: number;
  /** Elements of one Array or Hash. */
  collectionSize: number;
  /** Characters printed. */
  output: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  steps: 20_000_000,
  milliseconds: 8_000,
  depth: 10_000,
  stringLength: 10_000_000,
  collectionSize: 2_000_000,
  output: 10_000_000,
};

const STEPS_BETWEEN_CLOCK_READS = 2_000;

const count = (amount: number) => amount.toLocaleString("en-US");

/** What a run may still spend. Charging throws `LimitExceeded` when it is used up. */
export class Budget {
  readonly limits: Readonly<Limits>;
  readonly #deadline: number;
  #steps = 0;
  #nextCheck = 0;
  #printed = 0;

  constructor(limits: Partial<Limits> = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
    this.#deadline = performance.now() + this.limits.milliseconds;
  }

  get steps(): number {
    return this.#steps;
  }

  charge(steps = 1): void {
    this.#steps += steps;
    if (this.#steps > this.#nextCheck) this.#check();
  }

  /** Never throws: for look-ups that the host still makes after a run was stopped. The next `charge` does. */
  accrue(steps: number): void {
    this.#steps += steps;
  }

  /** Call before making a string of this length. */
  chargeString(length: number): void {
    this.checkString(length);
    this.charge(length >> 4);
  }

  checkString(length: number): void {
    const limit = this.limits.stringLength;
    if (length > limit) throw new LimitExceeded(`A string grew beyond ${count(limit)} characters.`);
  }

  /** Call before making an Array or Hash of this size. */
  chargeCollection(size: number): void {
    this.checkCollection(size);
    this.charge(size >> 1);
  }

  /** For one more entry of a Hash, which keeps its own copy of a string or an array that is a key. */
  chargeKey(key: Value): void {
    this.charge(4 + (key instanceof RString ? key.value.length >> 4 : Array.isArray(key) ? key.length : 0));
  }

  checkCollection(size: number): void {
    const limit = this.limits.collectionSize;
    if (size > limit) throw new LimitExceeded(`An array or hash grew beyond ${count(limit)} elements.`);
  }

  chargeOutput(length: number): void {
    this.#printed += length;
    const limit = this.limits.output;
    if (this.#printed > limit) throw new LimitExceeded(`The code printed more than ${count(limit)} characters.`);
    this.charge(4);
  }

  #check(): void {
    const { steps, milliseconds } = this.limits;
    if (this.#steps > steps) {
      throw new LimitExceeded(`The code was stopped after ${count(steps)} steps. Is there an endless loop?`);
    }
    if (performance.now() > this.#deadline) {
      throw new LimitExceeded(`The code was stopped after ${milliseconds / 1000} seconds. Is there an endless loop?`);
    }
    this.#nextCheck = Math.min(this.#steps + STEPS_BETWEEN_CLOCK_READS, steps);
  }
}
