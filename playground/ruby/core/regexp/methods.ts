import { toInt, toName, toText } from "../../convert.ts";
import { RHash } from "../../hash.ts";
import { methods } from "../../native.ts";
import type { Runtime } from "../../runtime.ts";
import { RString, RSymbol, str, sym, truthy, type Value } from "../../values.ts";
import { slice } from "../array.ts";
import { inspectText, lengthOf, unitIndex } from "../text.ts";
import { escapeRegexp } from "./characters.ts";
import { RMatch, RRegexp, type Searcher } from "./values.ts";

/** Searches from a character's position, and sets `$~`. */
export function match(rt: Runtime, regexp: Searcher, text: string, position = 0): RMatch | null {
  rt.budget.chargeString(text.length);
  const from = position < 0 ? position + lengthOf(text) : position;
  const inside = from === 0 || (from > 0 && from <= lengthOf(text));
  const found = inside ? regexp.search(rt, text, from && unitIndex(text, from)) : null;
  rt.lastMatch = found;
  return found;
}

export function groupOf(rt: Runtime, found: RMatch, key: Value): Value {
  if (!(key instanceof RString || key instanceof RSymbol)) return found.group(toInt(rt, key));
  const group = found.named(toName(rt, key));
  if (group !== undefined) return group;
  throw rt.error("IndexError", `undefined group name reference: ${toName(rt, key)}`);
}

const subject = (rt: Runtime, value: Value) => (value instanceof RSymbol ? value.name : toText(rt, value));

function matchValue(rt: Runtime, self: RRegexp, value: Value, position: Value = 0): RMatch | null {
  rt.lastMatch = null;
  return value === null ? null : match(rt, self, subject(rt, value), toInt(rt, position));
}

const shownSource = ({ source }: RRegexp) => source.replace(/\\.|\//gs, (piece) => (piece === "/" ? "\\/" : piece));

const OPTION_BITS = [
  ["m", 4],
  ["i", 1],
  ["x", 2],
] as const;

export const REGEXP = methods<RRegexp>({
  "match 1..2": (rt, self, [value, position], block) => {
    const found = matchValue(rt, self, value, position);
    return found && block ? block.call(found) : found;
  },
  "match? 1..2": (rt, self, [value, position]) => {
    const { lastMatch } = rt;
    const found = matchValue(rt, self, value, position);
    rt.lastMatch = lastMatch;
    return found !== null;
  },
  "=~ 1": (rt, self, [value]) => {
    const found = matchValue(rt, self, value);
    return found && lengthOf(found.before);
  },
  "=== 1": (rt, self, [value]) =>
    matchValue(rt, self, value instanceof RString || value instanceof RSymbol ? value : null) !== null,
  "== 1": (_rt, self, [other]) => other instanceof RRegexp && other.hashKey() === self.hashKey(),
  source: (_rt, self) => self.source,
  inspect: (_rt, self) => `/${shownSource(self)}/${self.options}`,
  to_s: (_rt, self) => {
    const off = [..."mix"].filter((option) => !self.options.includes(option)).join("");
    return `(?${self.options}${off && `-${off}`}:${shownSource(self)})`;
  },
});

export const REGEXP_CONSTRUCTOR = methods({
  "new compile 1..2": (rt, _self, [source, flags = null]) => {
    if (source instanceof RRegexp) return new RRegexp(source.source, source.options);
    const chosen = OPTION_BITS.filter(([option, bit]) =>
      flags instanceof RString
        ? flags.value.includes(option)
        : typeof flags === "number"
          ? flags & bit
          : truthy(flags) && option === "i",
    );
    return new RRegexp(toText(rt, source), chosen.map(([option]) => option).join(""));
  },
  "escape quote 1": (rt, _self, [text]) => escapeRegexp(subject(rt, text)),
  "union 0..": (rt, _self, args) => {
    const patterns = args.flat();
    if (patterns.length === 1 && patterns[0] instanceof RRegexp) return patterns[0];
    const sources = patterns.map((pattern) =>
      pattern instanceof RRegexp ? rt.toS(pattern) : escapeRegexp(subject(rt, pattern)),
    );
    return new RRegexp(patterns.length > 0 ? sources.join("|") : "(?!)", "");
  },
  "last_match 0..1": (rt, _self, [key]) =>
    key !== undefined && rt.lastMatch instanceof RMatch ? groupOf(rt, rt.lastMatch, key) : rt.lastMatch,
});

const groups = (self: RMatch) => [self.group(0), ...self.captures];

const namedGroups = (self: RMatch, key: (name: string) => Value) =>
  new RHash(self.names.map((name) => [key(name), self.named(name) ?? null]));

export const MATCH_DATA = methods<RMatch>({
  "[] 1..2": (rt, self, [key, count]) =>
    key instanceof RString || key instanceof RSymbol ? groupOf(rt, self, key) : slice(rt, groups(self), key, count),
  "values_at 0..": (rt, self, keys) => keys.map((key) => groupOf(rt, self, key)),
  "captures deconstruct": (_rt, self) => self.captures,
  to_a: (_rt, self) => groups(self),
  to_s: (_rt, self) => self.text,
  "size length": (_rt, self) => groups(self).length,
  names: (_rt, self) => self.names.map(str),
  "named_captures symbolize_names:": (_rt, self, _args, _block, keywords) =>
    namedGroups(self, truthy(keywords.get("symbolize_names")) ? sym : str),
  "deconstruct_keys 1": (_rt, self) => namedGroups(self, sym),
  pre_match: (_rt, self) => self.before,
  post_match: (_rt, self) => self.after,
  inspect: (rt, self) => {
    const captures = self.captures.map((capture, at) => ` ${self.names[at] ?? at + 1}:${rt.inspect(capture)}`);
    return `#<MatchData ${inspectText(self.text)}${captures.join("")}>`;
  },
});
