import { mutable, toInt, toText } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { RHash } from "../hash.ts";
import { type Args, type MethodTable, methods, type NativeBody } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RRange, RString, str, type Value } from "../values.ts";
import { lookUp } from "./hash.ts";
import { linear } from "./metering.ts";
import { span } from "./range.ts";
import type { RMatch } from "./regexp/values.ts";
import { RRegexp } from "./regexp/values.ts";
import { eachMatch, toPattern } from "./string-search.ts";
import { capitalize, characterSet, lengthOf, stripEnd, stripStart, substring, successor } from "./text.ts";

/** Changes a string in place, and tells whoever is watching it. */
export function setText(rt: Runtime, self: RString, text: string): RString {
  rt.budget.checkString(text.length);
  mutable(rt, self).value = text;
  self.onChange?.(text);
  return self;
}

type Edit = (rt: Runtime, text: string, args: Args, block: RProc | null) => string;

/** Each edit becomes a method that gives a new string, and a bang method that gives nil where nothing changed. */
export function edits(table: Readonly<Record<string, Edit>>): MethodTable {
  const bodies = Object.entries(table).flatMap(([signature, edit]): [string, NativeBody<RString>][] => [
    [signature, (rt, self, args, block) => edit(rt, self.value, args, block)],
    [
      signature.replace(/[a-z_]+/g, "$&!"),
      (rt, self, args, block) => {
        const text = edit(rt, mutable(rt, self).value, args, block);
        const alwaysSelf =
          /^(?:reverse|succ|squish|remove)/.test(signature) || (/^g?sub/.test(signature) && rt.lastMatch !== null);
        return text !== self.value || alwaysSelf ? setText(rt, self, text) : null;
      },
    ],
  ]);
  return linear(methods(Object.fromEntries(bodies)));
}

function expand(template: string, found: RMatch): string {
  return template.replace(/\\(?:(\d)|k<(\w+)>|([&`'\\]))/g, (_, index?: string, name?: string, sign?: string) => {
    if (index) return found.group(Number(index))?.value ?? "";
    if (name) return found.named(name)?.value ?? "";
    return sign === "&" ? found.text : sign === "`" ? found.before : sign === "'" ? found.after : "\\";
  });
}

const substitute =
  (all: boolean): Edit =>
  (rt, text, [pattern, replacement], block) => {
    if (replacement === undefined && !block)
      throw unsupported("`sub` or `gsub` with neither a replacement nor a block");
    let [result, copied] = ["", 0];
    eachMatch(rt, toPattern(rt, pattern), text, (found) => {
      let replaced: string;
      if (replacement instanceof RHash) replaced = rt.toS(lookUp(rt, replacement, str(found.text)));
      else if (replacement === undefined) replaced = rt.toS(block?.call(str(found.text)) ?? null);
      else replaced = expand(toText(rt, replacement), found);
      result += text.slice(copied, found.start) + replaced;
      rt.budget.checkString(result.length);
      copied = found.end;
      return all;
    });
    return result + text.slice(copied);
  };

function characters(rt: Runtime, specification: Value, mayNegate = true) {
  const set = characterSet(toText(rt, specification), mayNegate);
  if (!set) throw rt.error("ArgumentError", "invalid range in string transliteration");
  rt.budget.charge(set.characters.length);
  return set;
}

/** Whether a character is in every one of the sets that `delete`, `count` and `squeeze` take. */
export function inAllSets(rt: Runtime, specifications: Value[]): (character: string) => boolean {
  const sets = specifications
    .map((given) => characters(rt, given))
    .map(({ negated, characters }) => ({ negated, members: new Set(characters) }));
  return (character) => sets.every(({ negated, members }) => members.has(character) !== negated);
}

const translate: Edit = (rt, text, [from, to]) => {
  const [source, { characters: targets }] = [characters(rt, from), characters(rt, to, false)];
  const last = targets.at(-1) ?? "";
  const mapping = new Map(source.characters.map((character, at) => [character, targets[at] ?? last]));
  return text.replace(/./gsu, (character) =>
    source.negated ? (mapping.has(character) ? character : last) : (mapping.get(character) ?? character),
  );
};

const casing =
  (change: (text: string) => string): Edit =>
  (_rt, text, args) => {
    if (args.length > 0) throw unsupported("A case mapping option");
    return change(text);
  };

const withoutSuffix = (text: string, suffix: string) =>
  text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;

export const STRING_EDITS = edits({
  "upcase 0..": casing((text) => text.toUpperCase()),
  "downcase 0..": casing((text) => text.toLowerCase()),
  "capitalize 0..": casing(capitalize),
  "swapcase 0..": casing((text) =>
    text.replace(/./gsu, (letter) => (letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase())),
  ),
  strip: (_rt, text) => stripStart(stripEnd(text)),
  lstrip: (_rt, text) => stripStart(text),
  rstrip: (_rt, text) => stripEnd(text),
  "chomp 0..1": (rt, text, [suffix]) =>
    suffix === undefined ? text.replace(/\r?\n$|\r$/, "") : withoutSuffix(text, toText(rt, suffix ?? str(""))),
  chop: (_rt, text) => text.replace(/\r\n$|.$/su, ""),
  "delete_prefix 1": (rt, text, [prefix]) =>
    text.startsWith(toText(rt, prefix)) ? text.slice(toText(rt, prefix).length) : text,
  "delete_suffix 1": (rt, text, [suffix]) => withoutSuffix(text, toText(rt, suffix)),
  reverse: (_rt, text) => [...text].reverse().join(""),
  "succ next": (_rt, text) => successor(text),
  "sub 1..2": substitute(false),
  "gsub 1..2": substitute(true),
  "tr 2": translate,
  "delete 1..": (rt, text, sets) => {
    const listed = inAllSets(rt, sets);
    return text.replace(/./gsu, (character) => (listed(character) ? "" : character));
  },
  "squeeze 0..": (rt, text, sets) => {
    const listed = inAllSets(rt, sets);
    return text.replace(/(.)\1+/gsu, (run, character: string) => (listed(character) ? character : run));
  },
});

/** The text on either side of what `[]` would pick out. */
function around(
  rt: Runtime,
  text: string,
  index: Value,
  count: Value | undefined,
): [before: string, after: string] | null {
  if (index instanceof RString || index instanceof RRegexp) {
    if (count !== undefined) throw unsupported("Replacing one group of a match");
    const found = toPattern(rt, index).search(rt, text);
    return found && [found.before, found.after];
  }
  const picked = span(rt, lengthOf(text), index, count);
  return picked && [substring(text, 0, picked[0]), substring(text, picked[0] + picked[1])];
}

function appended(rt: Runtime, value: Value): string {
  if (typeof value !== "number") return toText(rt, value);
  if (value < 0 || value > 0x10ffff) throw rt.error("RangeError", `${value} out of char range`);
  return String.fromCodePoint(value);
}

export const STRING_APPEND = methods<RString>({
  "<< 1": (rt, self, [other]) => setText(rt, self, self.value + appended(rt, other)),
  "concat 0..": (rt, self, others) =>
    setText(
      rt,
      self,
      others.reduce<string>((text, other) => text + appended(rt, other), self.value),
    ),
});

export const STRING_MUTATION = linear(
  methods<RString>({
    "private: initialize 0..1 capacity: ...": (rt, self, [text]) =>
      setText(rt, self, text === undefined ? "" : toText(rt, text)),
    "replace 1": (rt, self, [other]) => setText(rt, self, toText(rt, other)),
    clear: (rt, self) => setText(rt, self, ""),
    "prepend 0..": (rt, self, others) =>
      setText(rt, self, others.map((other) => toText(rt, other)).join("") + self.value),
    "insert 2": (rt, self, [index, other]) => {
      const at = toInt(rt, index);
      const sides = around(
        rt,
        self.value,
        at < 0 ? new RRange(lengthOf(self.value) + at + 1, 0, true) : at,
        at < 0 ? undefined : 0,
      );
      if (!sides || at < -lengthOf(self.value) - 1)
        throw rt.error("IndexError", `index ${at < 0 ? at + 1 : at} out of string`);
      return setText(rt, self, sides.join(toText(rt, other)));
    },
    "[]= 2..3": (rt, self, args) => {
      const [index, count] = args.slice(0, -1);
      const sides = around(rt, self.value, index ?? null, count);
      if (sides) return setText(rt, self, sides.join(toText(rt, args.at(-1) ?? null))) && args.at(-1);
      if (index instanceof RRange) throw rt.error("RangeError", `${rt.inspect(index)} out of range`);
      const kind = index instanceof RRegexp ? "regexp" : "string";
      throw rt.error("IndexError", typeof index === "number" ? `index ${index} out of string` : `${kind} not matched`);
    },
    "slice! 1..2": (rt, self, args) => {
      const [removed, sides] = [rt.send(self, "[]", args), around(rt, mutable(rt, self).value, args[0], args[1])];
      if (sides) setText(rt, self, sides.join(""));
      return removed;
    },
  }),
);
