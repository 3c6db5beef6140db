import * as inflector from "../../active-record/inflector.ts";
import {
  constantAt,
  edits,
  type Keywords,
  linear,
  methods,
  noMethodError,
  RRange,
  type RString,
  RSymbol,
  RubyError,
  type Runtime,
  str,
  sym,
  toInt,
  toName,
  toText,
  truthy,
  unsupported,
  type Value,
} from "../../ruby/index.ts";

const humanizeOptions = (keywords: Keywords) => ({
  capitalize: keywords.get("capitalize") !== false,
  keepIdSuffix: truthy(keywords.get("keep_id_suffix")),
});

function parameterize(text: string, separator: string, preserveCase: boolean): string {
  const plain = text.normalize("NFD").replace(/(?<=[A-Za-z])[\u0300-\u0303\u0308\u030a\u0327]/g, "");
  if (/[\u00c0-\u036f]/.test(plain)) throw unsupported("Transliterating these letters");
  if (!/^[-_]?$/.test(separator)) throw unsupported("This separator of `parameterize`");
  const joined = plain.replace(/[^\w-]+/g, separator);
  const tidy = separator === "" ? joined : joined.split(separator).filter(Boolean).join(separator);
  return preserveCase ? tidy : tidy.toLowerCase();
}

function truncate(rt: Runtime, self: RString, limit: Value, keywords: Keywords): string {
  const [characters, omission] = [[...self.value], toText(rt, keywords.get("omission") ?? str("..."))];
  if (characters.length <= toInt(rt, limit)) return self.value;
  const [room, separator] = [toInt(rt, limit) - [...omission].length, keywords.get("separator") ?? null];
  const stop = (separator === null ? null : rt.send(self, "rindex", [separator, room])) ?? room;
  return characters.slice(0, Math.max(0, toInt(rt, stop))).join("") + omission;
}

function end(rt: Runtime, self: RString, limit: Value, fromStart: boolean): string {
  const [count, characters] = [toInt(rt, limit), [...self.value]];
  if (count < 0) throw rt.error("ArgumentError", "negative limit");
  return (fromStart ? characters.slice(0, count) : characters.slice(Math.max(0, characters.length - count))).join("");
}

export function ordinal(number: number): string {
  const size = Math.abs(number);
  return (size % 100 >= 11 && size % 100 <= 13 ? undefined : ["th", "st", "nd", "rd"][size % 10]) ?? "th";
}

export const STRING_EDITS = edits({
  squish: (_rt, text) =>
    text
      .split(/\p{White_Space}+/u)
      .filter(Boolean)
      .join(" "),
  "remove 0..": (rt, text, patterns) =>
    patterns.reduce<string>((kept, pattern) => rt.toS(rt.send(str(kept), "gsub", [pattern, str("")])), text),
});

export const STRING_EXTENSIONS = linear(
  methods<RString>({
    "pluralize 0..2": (rt, self, [count = null, locale]) => {
      if (locale !== undefined || count instanceof RSymbol) throw unsupported("Inflecting for a locale");
      return rt.equal(count, 1) ? self.value : inflector.pluralize(self.value);
    },
    singularize: (_rt, self) => inflector.singularize(self.value),
    "camelize camelcase 0..1": (rt, self, [first = sym("upper")]) => {
      if (first === sym("upper")) return inflector.camelize(self.value);
      if (first === sym("lower")) return inflector.camelizeLower(self.value);
      throw rt.error("ArgumentError", "Invalid option, use either :upper or :lower.");
    },
    underscore: (_rt, self) => inflector.underscore(self.value),
    dasherize: (_rt, self) => self.value.replaceAll("_", "-"),
    demodulize: (_rt, self) => inflector.demodulize(self.value),
    deconstantize: (_rt, self) => inflector.deconstantize(self.value),
    tableize: (_rt, self) => inflector.tableize(self.value),
    classify: (_rt, self) => inflector.classify(self.value),
    "foreign_key 0..1": (_rt, self, [separate = true]) =>
      inflector.foreignKey(self.value).replace(/_id$/, truthy(separate) ? "_id" : "id"),
    "humanize capitalize: keep_id_suffix:": (_rt, self, _args, _block, keywords) =>
      inflector.humanize(self.value, humanizeOptions(keywords)),
    "titleize titlecase keep_id_suffix:": (_rt, self, _args, _block, keywords) =>
      inflector.titleize(self.value, humanizeOptions(keywords)),
    "parameterize separator: preserve_case: ...": (rt, self, _args, _block, keywords) =>
      parameterize(
        self.value,
        toText(rt, keywords.get("separator") ?? str("-")),
        truthy(keywords.get("preserve_case")),
      ),
    upcase_first: (_rt, self) => self.value.replace(/^./su, (first) => first.toUpperCase()),
    downcase_first: (_rt, self) => self.value.replace(/^./su, (first) => first.toLowerCase()),
    constantize: (rt, self) => constantAt(rt.object, self.value),
    safe_constantize: (rt, self) => {
      try {
        return constantAt(rt.object, self.value);
      } catch (error) {
        if (error instanceof RubyError && error.isA("NameError")) return null;
        throw error;
      }
    },

    "truncate 1 {} omission: separator: ...": (rt, self, [limit], _block, keywords) =>
      truncate(rt, self, limit, keywords),
    "first 0..1": (rt, self, [limit = 1]) => end(rt, self, limit, true),
    "last 0..1": (rt, self, [limit = 1]) => end(rt, self, limit, false),
    "at 1": (rt, self, args) => rt.send(self, "[]", args),
    "from 1": (rt, self, [position]) => rt.send(self, "[]", [new RRange(position, null)]),
    "to 1": (rt, self, [position]) => rt.send(self, "[]", [new RRange(0, position)]) ?? "",
    "exclude? 1": (rt, self, args) => !truthy(rt.send(self, "include?", args)),
    strip_heredoc: (_rt, { value }) => {
      const margin = (value.match(/^[ \t]*(?=\S)/gm) ?? []).reduce(
        (least, indent) => Math.min(least, indent.length),
        value.length,
      );
      return value.replace(/^[ \t]+/gm, (indent) => (indent.length >= margin ? indent.slice(margin) : indent));
    },
    inquiry: (rt, self) => Object.assign(str(self.value), { dispatch: rt.classNamed("ActiveSupport::StringInquirer") }),
  }),
);

/** For Symbol as well as String. */
export const PREFIX_ALIASES = methods({
  "starts_with? 0..": (rt, self, args) => rt.send(self, "start_with?", args),
  "ends_with? 0..": (rt, self, args) => rt.send(self, "end_with?", args),
});

export const STRING_INQUIRER = methods<RString>({
  "private: respond_to_missing? 2": (rt, _self, [name]) => toName(rt, name).endsWith("?"),
  "private: method_missing 1..": (rt, self, [given]) => {
    const name = toName(rt, given);
    if (name.endsWith("?")) return self.value === name.slice(0, -1);
    throw noMethodError(rt, self, name);
  },
});

export const INTEGER_EXTENSIONS = methods({
  ordinal: (rt, self) => ordinal(toInt(rt, self)),
  ordinalize: (rt, self) => `${self}${ordinal(toInt(rt, self))}`,
  "multiple_of? 1": (rt, self, [divisor]) => (divisor === 0 ? self === 0 : rt.send(self, "%", [divisor]) === 0),
});

export const BYTES = methods(
  Object.fromEntries(
    ["byte", "kilobyte", "megabyte", "gigabyte", "terabyte"].map((unit, power) => [
      `${unit} ${unit}s`,
      (rt: Runtime, self: Value) => rt.send(self, "*", [1024 ** power]),
    ]),
  ),
);
