import {
  float,
  linear,
  methods,
  RRange,
  type Runtime,
  toArray,
  toInt,
  unsupported,
  type Value,
} from "../../ruby/index.ts";

const NOTE = "Random values are made up here, the same on every run. Yours will differ.";

const DIGITS = "0123456789";
const ALPHANUMERIC = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz`;

const generators = new WeakMap<Runtime, { state: number; note: (message: string) => void }>();

/** From 0 up to 1. Seeded, so that a shared link shows everyone the same rows. */
function fraction(rt: Runtime): number {
  const generator = generators.get(rt);
  if (!generator) throw unsupported("A random value");
  if (generator.state === 0) generator.note(NOTE);
  rt.budget.charge();
  // The finishing step of MurmurHash3, over a counter.
  let bits = Math.imul(++generator.state, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

const below = (rt: Runtime, limit: number) => Math.floor(fraction(rt) * limit);

function text(rt: Runtime, alphabet: string, length: number): string {
  rt.budget.chargeString(length);
  return Array.from({ length }, () => alphabet[below(rt, alphabet.length)]).join("");
}

const hex = (rt: Runtime, length: number) => text(rt, `${DIGITS}abcdef`, length);

function randomNumber(rt: Runtime, _self: Value, [limit = null]: Value[]): Value {
  if (limit === null || limit === 0) return float(fraction(rt));
  if (typeof limit === "number" && limit > 0) return below(rt, limit);
  const count = limit instanceof RRange && typeof limit.begin === "number" ? toInt(rt, rt.send(limit, "size")) : 0;
  if (limit instanceof RRange && count > 0) return Number(limit.begin) + below(rt, count);
  throw unsupported(`A random number within ${rt.inspect(limit)}`);
}

const shuffled = (rt: Runtime, elements: Value[]) =>
  elements
    .map((element) => ({ element, rank: fraction(rt) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ element }) => element);

const SECURE_RANDOM = methods({
  "hex 0..1": (rt, _self, [bytes]) => hex(rt, 2 * toInt(rt, bytes ?? 16)),
  "uuid uuid_v4": (rt) =>
    `${hex(rt, 8)}-${hex(rt, 4)}-4${hex(rt, 3)}-${text(rt, "89ab", 1)}${hex(rt, 3)}-${hex(rt, 12)}`,
  "alphanumeric 0..1 ...": (rt, _self, [length]) => text(rt, ALPHANUMERIC, toInt(rt, length ?? 16)),
  "base58 0..1": (rt, _self, [length]) => text(rt, ALPHANUMERIC.replace(/[0OIl]/g, ""), toInt(rt, length ?? 16)),
  "base36 0..1": (rt, _self, [length]) => text(rt, ALPHANUMERIC.replace(/[A-Z]/g, ""), toInt(rt, length ?? 16)),
  "urlsafe_base64 0..1": (rt, _self, [bytes]) =>
    text(rt, `${ALPHANUMERIC}-_`, Math.ceil((toInt(rt, bytes ?? 16) * 4) / 3)),
  "random_number rand 0..1": randomNumber,
});

const RAND = methods({ "private: rand 0..1": randomNumber });

const SHUFFLING = linear(
  methods<Value[]>({
    "shuffle ...": shuffled,
    "sample 0..1 ...": (rt, self, [count]) =>
      count === undefined ? self[below(rt, self.length)] : toArray(rt, rt.send(shuffled(rt, self), "first", [count])),
  }),
);

/** Without a way to tell the reader, a random value is `Unsupported`. */
export function installRandomness(rt: Runtime, note: ((message: string) => void) | undefined): void {
  if (note) generators.set(rt, { state: 0, note });
  rt.kernel.define(RAND);
  rt.classNamed("Array").define(SHUFFLING);
  rt.autoload("SecureRandom", () => rt.defineModule("SecureRandom", { classMethods: SECURE_RANDOM }));
}
