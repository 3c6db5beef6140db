import type { RModule } from "./module.ts";

/** `nil` is null, an Integer is a number (a bigint beyond 2**53), and an Array is an array. */
export type Value = null | boolean | number | bigint | Value[] | RBasic;

/** Every value that is not a JavaScript primitive or array. */
export abstract class RBasic {
  /** Where method look-up starts: the singleton class or the class. Null means the class named by `builtin`. */
  dispatch: RModule | null = null;
  ivars: Map<string, Value> | null = null;
  frozen = false;

  /** The name of this value's class, so that values can be made without a runtime at hand. */
  abstract get builtin(): string;

  /** Two values are the same key of a Hash when this gives the same thing. A string must start with `\0` and a tag. */
  hashKey(): unknown {
    return this;
  }

  ivar(name: string): Value {
    return this.ivars?.get(name) ?? null;
  }

  setIvar<T extends Value>(name: string, value: T): T {
    this.ivars ??= new Map();
    this.ivars.set(name, value);
    return value;
  }
}

export class RObject extends RBasic {
  declare dispatch: RModule;

  constructor(klass: RModule) {
    super();
    this.dispatch = klass;
  }

  get builtin() {
    return "Object";
  }

  override hashKey(): unknown {
    return this.dispatch.runtime.identities.keyOf(this);
  }
}

/** A Ruby object that stands for an object of the host. */
export class RHost<T> extends RObject {
  host: T;

  constructor(klass: RModule, host: T) {
    super(klass);
    this.host = host;
  }
}

export class RFloat extends RBasic {
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = value;
    this.frozen = true;
  }

  get builtin() {
    return "Float";
  }

  override hashKey() {
    return `\0f${this.value}`;
  }
}

export class RString extends RBasic {
  value: string;
  /** Called after Ruby code has changed the string in place. */
  onChange: ((value: string) => void) | null = null;

  constructor(value: string) {
    super();
    this.value = value;
  }

  get builtin() {
    return "String";
  }

  override hashKey() {
    return this.value.charCodeAt(0) === 0 ? `\0s${this.value}` : this.value;
  }
}

/** Made only by `sym`, so that symbols compare with `===`. */
export class RSymbol extends RBasic {
  readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
    this.frozen = true;
  }

  get builtin() {
    return "Symbol";
  }
}

export class RRange extends RBasic {
  readonly begin: Value;
  readonly end: Value;
  readonly excludeEnd: boolean;

  constructor(begin: Value, end: Value, excludeEnd = false) {
    super();
    this.begin = begin;
    this.end = end;
    this.excludeEnd = excludeEnd;
    this.frozen = true;
  }

  get builtin() {
    return "Range";
  }

  override hashKey() {
    return `\0r${hashKey([this.begin, this.end, this.excludeEnd])}`;
  }
}

/** Symbols outlive a run. Past this many they are held weakly, so that runs which make them in a loop leak nothing. */
const LASTING_SYMBOLS = 20_000;
const lastingSymbols = new Map<string, RSymbol>();
const passingSymbols = new Map<string, WeakRef<RSymbol>>();
const collectedSymbols = new FinalizationRegistry<string>((name) => {
  if (!passingSymbols.get(name)?.deref()) passingSymbols.delete(name);
});

export function sym(name: string): RSymbol {
  const known = lastingSymbols.get(name) ?? passingSymbols.get(name)?.deref();
  if (known) return known;
  const symbol = new RSymbol(name);
  if (lastingSymbols.size < LASTING_SYMBOLS && name.length < 100) {
    lastingSymbols.set(name, symbol);
  } else {
    passingSymbols.set(name, new WeakRef(symbol));
    collectedSymbols.register(symbol, name);
  }
  return symbol;
}

export const str = (text: string) => new RString(text);

export const float = (value: number) => new RFloat(value);

export const truthy = (value: Value | undefined) => value !== null && value !== false && value !== undefined;

export type Integer = number | bigint;

export const isInteger = (value: Value | undefined): value is Integer =>
  typeof value === "number" || typeof value === "bigint";

/** The one representation of an Integer: a number wherever that is exact. */
export const integer = (value: bigint): Integer =>
  value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;

export function frozen<T extends RBasic>(value: T): T {
  value.frozen = true;
  return value;
}

export const isFrozen = (value: Value) => (value instanceof RBasic ? value.frozen : Object.isFrozen(value));

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** A number for an object's identity. */
export function serialOf(object: object): number {
  let serial = serials.get(object);
  if (serial === undefined) {
    serial = ++lastSerial;
    serials.set(object, serial);
  }
  return serial;
}

/** An array that holds itself, or the same array many times over, would make a key without end. */
const LONGEST_KEY = 4_000_000;

/** `hashKey` as text that can be joined with others without ambiguity. */
export function keyText(value: Value): string {
  const key = hashKey(value);
  if (typeof key === "string") return `${key.length}"${key}`;
  return typeof key === "object" && key !== null ? `#${serialOf(key)}` : String(key);
}

/** What stands for a value in a JavaScript Map, so that the Map follows Ruby's `eql?`. */
export function hashKey(value: Value): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) return value.hashKey();
  let key = "\0[";
  for (const element of value) {
    key += `${keyText(element)},`;
    if (key.length > LONGEST_KEY) throw new RangeError("Invalid string length");
  }
  return key;
}
