import * as fc from "fast-check";

const naturals = (max: number) => fc.noBias(fc.nat(max));

/** Random choices from fast-check. The same seed gives the same choices. */
export class Draw {
  readonly #generate: fc.GeneratorValue;
  /** Scales the odds of optional features, so that both plain and crowded scenarios come up. */
  readonly #richness: number;

  static async fromSeed(seed: number): Promise<Draw> {
    const [generate] = await fc.sample(fc.gen(), { seed, numRuns: 1 });
    return new Draw(generate);
  }

  constructor(generate: fc.GeneratorValue) {
    this.#generate = generate;
    this.#richness = this.pick([0.4, 0.7, 1, 1, 1.5]);
  }

  between(min: number, max: number): number {
    return min + this.#generate(naturals, max - min);
  }

  chance(odds: number): boolean {
    return this.between(0, 999) < odds * 1000;
  }

  feature(odds: number): boolean {
    return this.chance(odds * this.#richness);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, Math.max(0, items.length - 1))];
  }

  /** Calls one of the functions, each as likely as its weight. */
  weighted<Item>(choices: [weight: number, make: () => Item][]): Item {
    return this.pick(choices.flatMap(([weight, make]) => Array.from({ length: weight }, () => make)))();
  }

  times<Item>(min: number, max: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(min, max) }, (_, index) => make(index));
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}
