import {
  entries,
  float,
  floatText,
  integer,
  isInteger,
  joinTexts,
  methods,
  RFloat,
  RHash,
  RModule,
  RObject,
  RRange,
  RString,
  RSymbol,
  type Runtime,
  str,
  sym,
  toText,
  truthy,
  universal,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { RDecimal } from "./decimal-value.ts";
import { RDuration } from "./time/duration.ts";
import { isoText } from "./time/formatting.ts";
import { RDate, RTime } from "./time/values.ts";

function asJson(rt: Runtime, self: Value): Value {
  rt.budget.charge(4);
  const inner = (value: Value) => rt.send(value, "as_json");
  if (self === null || typeof self === "boolean" || isInteger(self) || self instanceof RString) return self;
  if (self instanceof RFloat) return Number.isFinite(self.value) ? self : null;
  if (self instanceof RTime) return str(isoText(self, 3));
  if (self instanceof RDuration) return rt.send(self, "to_i");
  if ([RSymbol, RDecimal, RDate, RRange, RModule].some((kind) => self instanceof kind)) return str(rt.toS(self));
  if (self instanceof RHash) return new RHash(self.pairs().map(([key, value]) => [str(rt.toS(key)), inner(value)]));
  if (rt.isA(self, "Struct") || rt.isA(self, "Data")) return inner(rt.send(self, "to_h"));
  if (rt.isA(self, "Enumerable")) return entries(rt, self).map(inner);
  if (rt.respondsTo(self, "to_hash")) return inner(rt.send(self, "to_hash"));
  if (!(self instanceof RObject) || self.constructor !== RObject)
    throw unsupported(`${rt.classOf(self).displayName}#as_json`);
  return new RHash([...(self.ivars ?? [])].map(([name, value]) => [str(name.slice(1)), inner(value)]));
}

/** Rails escapes what could end a script tag; the json library does not. */
function encode(rt: Runtime, value: Value, htmlSafe: boolean): string {
  const inner = (element: Value) => encode(rt, element, htmlSafe);
  if (Array.isArray(value)) return `[${joinTexts(rt, value, inner, ",")}]`;
  if (value instanceof RHash)
    return `{${joinTexts(rt, value, ([key, element]) => `${inner(str(rt.toS(key)))}:${inner(element)}`, ",")}}`;
  if (value instanceof RFloat) return floatText(value.value);
  if (value === null || typeof value !== "object") return String(value);
  if (!(value instanceof RString || value instanceof RSymbol))
    throw unsupported(`JSON of ${rt.classOf(value).displayName}`);
  const quoted = JSON.stringify(rt.toS(value));
  return htmlSafe
    ? quoted.replace(/[<>&\u2028\u2029]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`)
    : quoted;
}

export const JSON_ENCODING = universal(
  methods({
    "as_json 0..1": (rt, self, [options = null]) => {
      if (options === null || (options instanceof RHash && options.size === 0)) return asJson(rt, self);
      if (!Array.isArray(self)) throw unsupported("`as_json` with options");
      return self.map((element) => rt.send(element, "as_json", [options]));
    },
    "to_json 0..1": (rt, self, args) => encode(rt, asJson(rt, rt.send(self, "as_json", args)), true),
  }),
);

/** For a JSON column's text. */
export const toJson = (rt: Runtime, value: Value) => rt.toS(rt.send(value, "to_json"));

const TOKEN = /"(?:[^"\\]|\\.)*"|[-+.\w]+|[[\]{}]/g;

/** JSON.parse checks the text, but would lose the order of numeric keys and the difference between 1 and 1.0. */
export function parseJson(rt: Runtime, text: string, key: (name: string) => Value = str): Value {
  rt.budget.charge(text.length * 2);
  try {
    JSON.parse(text);
  } catch {
    throw rt.error("JSON::ParserError", `unexpected token at '${text}'`);
  }
  const tokens = (text.match(TOKEN) ?? []).reverse();
  function read(): Value {
    const token = tokens.pop() ?? "null";
    if (token === "[" || token === "{") {
      const items: Value[] = [];
      while (tokens.at(-1) !== "]" && tokens.at(-1) !== "}") items.push(read());
      tokens.pop();
      return token === "["
        ? items
        : new RHash(items.flatMap((name, at) => (at % 2 ? [] : [[key(rt.toS(name)), items[at + 1] ?? null] as const])));
    }
    if (token.startsWith('"')) return str(JSON.parse(token));
    if (/^[a-z]/.test(token)) return token === "null" ? null : token === "true";
    return /^-?\d+$/.test(token) ? integer(BigInt(token)) : float(Number(token));
  }
  return read();
}

const JSON_FUNCTIONS = methods({
  "parse 1 symbolize_names: ...": (rt, _self, [text], _block, keywords) =>
    parseJson(rt, toText(rt, text), truthy(keywords.get("symbolize_names")) ? sym : str),
  "generate dump 1": (rt, _self, [value]) => encode(rt, value, false),
});

export function defineJson(rt: Runtime): RModule {
  const json = rt.defineModule("JSON", { classMethods: JSON_FUNCTIONS });
  rt.defineErrors("StandardError", { "JSON::JSONError": { "JSON::ParserError": {} } });
  return json;
}
