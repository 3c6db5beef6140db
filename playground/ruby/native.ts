import { unsupported } from "./errors.ts";
import { RHash } from "./hash.ts";
import type { RProc } from "./proc.ts";
import type { Runtime } from "./runtime.ts";
import type { Site } from "./source.ts";
import { RString, RSymbol, type Value } from "./values.ts";

export type Visibility = "public" | "protected" | "private";

export interface Method {
  readonly name: string;
  readonly visibility: Visibility;
  readonly arity: number;
  /** The reader's `def` or `define_method` block. Null for a native method. */
  readonly site: Site | null;
  /** `universal`: it serves every subclass, even one that overrides it in real Ruby. `absent`: it only refuses. */
  readonly reach?: "universal" | "absent";
  readonly invoke: (rt: Runtime, self: Value, args: Value[], block: RProc | null) => Value;
}

/** The count has been checked against the signature. An optional argument that was left out is undefined. */
export type Args = [Value, Value, Value, ...Value[]];

export type Keywords = ReadonlyMap<string, Value>;

/** A JavaScript string becomes a Ruby String, and undefined becomes nil. */
// biome-ignore lint/suspicious/noConfusingVoidType: a body may end without a return
export type NativeResult = Value | string | undefined | void;

export type NativeBody<Self> = (
  rt: Runtime,
  self: Self,
  args: Args,
  block: RProc | null,
  keywords: Keywords,
) => NativeResult;

export type MethodTable = ReadonlyMap<string, Method>;

interface Signature {
  names: string[];
  visibility: Visibility;
  min: number;
  max: number;
  keywords: string[];
  /** Real Ruby takes more keywords than those listed. */
  openKeywords: boolean;
  /** The keywords are really an options hash, which may be passed with braces too. */
  optionsHash: boolean;
}

const blankSignature = (): Signature => ({
  names: [],
  visibility: "public",
  min: 0,
  max: 0,
  keywords: [],
  openKeywords: false,
  optionsHash: false,
});

function parseSignature(text: string): Signature {
  const words = text.split(" ");
  const signature = blankSignature();
  for (const [index, word] of words.entries()) {
    if (index === 0 && (word === "private:" || word === "protected:")) {
      signature.visibility = word === "private:" ? "private" : "protected";
    } else if (/^\d/.test(word)) {
      const [min, max = min] = word.split("..");
      signature.min = Number(min);
      signature.max = max === "" ? Number.POSITIVE_INFINITY : Number(max);
    } else if (word === "...") signature.openKeywords = true;
    else if (word === "{}") signature.optionsHash = true;
    else if (word.endsWith(":")) signature.keywords.push(word.slice(0, -1));
    else signature.names.push(word);
  }
  return signature;
}

export function arityMessage(given: number, min: number, max: number, suffix = ""): string {
  const expected = min === max ? min : max === Number.POSITIVE_INFINITY ? `${min}+` : `${min}..${max}`;
  return `wrong number of arguments (given ${given}, expected ${expected}${suffix})`;
}

export const keywordMessage = (problem: "unknown" | "missing", names: string[]) =>
  `${problem} keyword${names.length > 1 ? "s" : ""}: ${names.join(", ")}`;

const NO_KEYWORDS: Keywords = new Map();

function readKeywords(rt: Runtime, name: string, given: RHash, signature: Signature): Keywords {
  const keywords = new Map<string, Value>();
  const unknown: string[] = [];
  for (const [key, value] of given) {
    if (key instanceof RSymbol && signature.keywords.includes(key.name)) keywords.set(key.name, value);
    else unknown.push(rt.inspect(key));
  }
  if (unknown.length === 0) return keywords;
  if (signature.openKeywords) throw unsupported(`\`${name}\` with ${unknown.join(", ")}`);
  throw rt.error("ArgumentError", keywordMessage("unknown", unknown));
}

function nativeMethod<Self>(name: string, signature: Signature, body: NativeBody<Self>): Method {
  const { min, max, visibility } = signature;
  const takesKeywords = signature.openKeywords || signature.keywords.length > 0;
  const invoke: Method["invoke"] = (rt, self, given, block) => {
    let args = given;
    let keywords = NO_KEYWORDS;
    try {
      const last = takesKeywords ? args.at(-1) : null;
      if (last instanceof RHash && (last.keywords || signature.optionsHash)) {
        keywords = readKeywords(rt, name, last, signature);
        args = args.slice(0, -1);
      }
      if (args.length < min || args.length > max) throw rt.error("ArgumentError", arityMessage(args.length, min, max));
      // The class that holds the table vouches for `self`, and the check above for `args`.
      const result = body(rt, self as Self, args as Args, block, keywords);
      return typeof result === "string" ? new RString(result) : (result ?? null);
    } catch (error) {
      throw rt.translate(error);
    }
  };
  return { name, visibility, arity: min === max && !takesKeywords ? min : -min - 1, site: null, invoke };
}

/**
 * A table of native methods, to be made once and shared by every runtime. A key is a signature: names, then the count
 * of arguments (none if left out), then keywords. `...` makes other keywords `Unsupported` instead of an error.
 *
 * @example
 * methods<RString>({
 *   "size length": (_rt, self) => self.value.length,
 *   "center 1..2": (rt, self, [width, padding = str(" ")]) => …,
 *   "private: find_each 0.. batch_size: ...": (rt, self, args, block, keywords) => …,
 * })
 */
export function methods<Self = Value>(bodies: Readonly<Record<string, NativeBody<Self>>>): MethodTable {
  const table = new Map<string, Method>();
  for (const [text, body] of Object.entries(bodies)) {
    const signature = parseSignature(text);
    for (const name of signature.names) table.set(name, nativeMethod(name, signature, body));
  }
  return table;
}

/** One native method whose name is known only at run time, such as a column's reader. */
export function method<Self = Value>(name: string, min: number, max: number, body: NativeBody<Self>): Method {
  return nativeMethod(name, { ...blankSignature(), min, max }, body);
}

export const mapMethods = (table: MethodTable, change: (method: Method) => Method): MethodTable =>
  new Map(Array.from(table, ([name, method]) => [name, change(method)]));

export const universal = (table: MethodTable) => mapMethods(table, (method) => ({ ...method, reach: "universal" }));

/** Stands where real Ruby has a method that is not implemented here. */
export const absentMethod = (label: string, name: string, visibility: Visibility = "public"): Method => ({
  name,
  visibility,
  arity: -1,
  site: null,
  reach: "absent",
  invoke(rt) {
    throw rt.translate(unsupported(label));
  },
});
