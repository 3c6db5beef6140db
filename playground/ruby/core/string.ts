import { symbolProc, toInt, toText, tryArray } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { methods, type NativeBody } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { float, frozen, RRange, RString, RSymbol, str, sym, truthy, type Value } from "../values.ts";
import { size } from "./enumerable.ts";
import { format } from "./format.ts";
import { iterators, listOrYield } from "./iteration.ts";
import { linear } from "./metering.ts";
import { parseFloatText, parseInteger } from "./number-text.ts";
import { inAllSets } from "./string-editing.ts";
import { compareText, inspectSymbol, inspectText, lengthOf, linesOf, substring } from "./text.ts";

const justify =
  (leftShare: number): NativeBody<RString> =>
  (rt, { value }, [width, padding = str(" ")]) => {
    const [gap, filler] = [Math.max(0, toInt(rt, width) - lengthOf(value)), toText(rt, padding)];
    if (filler === "") throw rt.error("ArgumentError", "zero width padding");
    rt.budget.chargeString(gap);
    const pad = (count: number) => substring(filler.repeat(Math.ceil(count / lengthOf(filler))), 0, count);
    const left = Math.floor(gap * leftShare);
    return pad(left) + value + pad(gap - left);
  };

/** Call before cutting a text into a string for each piece. */
function pieces(rt: Runtime, text: string, cut: (text: string) => string[]): RString[] {
  rt.budget.charge(text.length >> 2);
  const parts = cut(text);
  rt.budget.chargeCollection(parts.length);
  rt.budget.charge(parts.length * 3);
  return parts.map(str);
}

function lines(rt: Runtime, text: string, args: Value[], chomp: Value | undefined): RString[] {
  if (args.length > 0) throw unsupported("A line separator");
  return pieces(rt, text, () => linesOf(text).map((line) => (truthy(chomp) ? line.replace(/\r?\n$/, "") : line)));
}

const bytesOf = (text: string) => new TextEncoder().encode(text);

const asciiLower = (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Appending is charged little, as JavaScript copies nothing then. So whatever keeps the text as it is must pay. */
function copyOf(rt: Runtime, self: RString): RString {
  rt.budget.chargeString(self.value.length);
  return str(self.value);
}

export const STRING_ACCESS = methods<RString>({
  "to_s to_str": (rt, self) => (rt.classOf(self) === rt.classNamed("String") ? self : copyOf(rt, self)),
  "empty?": (_rt, self) => self.value === "",
  "+@": (rt, self) => (self.frozen ? copyOf(rt, self) : self),
  "-@ dedup": (rt, self) => (self.frozen ? self : frozen(copyOf(rt, self))),
  "valid_encoding?": () => true,
});

export const STRING = linear(
  methods<RString>({
    "size length": (_rt, self) => lengthOf(self.value),
    bytesize: (_rt, self) => bytesOf(self.value).length,
    inspect: (_rt, self) => inspectText(self.value),
    "== === 1": (_rt, self, [other]) => other instanceof RString && other.value === self.value,
    "<=> 1": (_rt, self, [other]) => (other instanceof RString ? compareText(self.value, other.value) : null),
    "casecmp 1": (_rt, self, [other]) =>
      other instanceof RString ? compareText(asciiLower(self.value), asciiLower(other.value)) : null,
    "casecmp? 1": (_rt, self, [other]) =>
      other instanceof RString ? self.value.toUpperCase() === other.value.toUpperCase() : null,
    "ascii_only?": (_rt, self) => !/[\u0080-\uffff]/.test(self.value),

    "+ 1": (rt, self, [other]) => self.value + toText(rt, other),
    "* 1": (rt, self, [times]) => {
      const count = size(rt, times, "negative argument");
      rt.budget.checkString(self.value.length * count);
      return self.value.repeat(count);
    },
    "% 1": (rt, self, [args]) => format(rt, self.value, tryArray(rt, args) ?? [args]),
    "ljust 1..2": justify(0),
    "center 1..2": justify(0.5),
    "rjust 1..2": justify(1),

    "to_sym intern": (rt, self) => {
      rt.budget.charge(20);
      return sym(self.value);
    },
    "to_i 0..1": (rt, self, [base = 10]) => {
      const radix = toInt(rt, base);
      if (radix < 2 || radix > 36) throw rt.error("ArgumentError", `invalid radix ${radix}`);
      rt.budget.charge(self.value.length ** 2 / 1000);
      return parseInteger(self.value, radix);
    },
    hex: (rt, self) => rt.send(self, "to_i", [16]),
    to_f: (_rt, self) => float(parseFloatText(self.value)),
    ord: (rt, self) => {
      if (self.value === "") throw rt.error("ArgumentError", "empty string");
      return self.value.codePointAt(0);
    },
    chr: (_rt, self) => substring(self.value, 0, 1),
    chars: (rt, self, _args, block) =>
      listOrYield(
        rt,
        self,
        pieces(rt, self.value, (text) => [...text]),
        block,
      ),
    bytes: (rt, self, _args, block) => {
      rt.budget.checkCollection(self.value.length);
      return listOrYield(rt, self, [...bytesOf(self.value)], block);
    },
    "lines 0..1 chomp:": (rt, self, args, block, keywords) =>
      listOrYield(rt, self, lines(rt, self.value, args, keywords.get("chomp")), block),
    "count 1..": (rt, self, sets) => [...self.value].filter(inAllSets(rt, sets)).length,
  }),
);

export const STRING_ITERATORS = iterators<RString>({
  each_char: (rt, self, _args, block) => rt.send(self, "chars", [], block),
  "each_line 0..1 chomp:": (rt, self, args, block, keywords) =>
    listOrYield(rt, self, lines(rt, self.value, args, keywords.get("chomp")), block),
  "upto 1..2": (rt, self, [last, exclusive], block) =>
    rt.send(new RRange(self, str(toText(rt, last)), truthy(exclusive)), "each", [], block) && self,
});

const viaString =
  (name: string, convert = (_rt: Runtime, result: Value): Value => result): NativeBody<RSymbol> =>
  (rt, self, args, block) =>
    convert(rt, rt.send(str(self.name), name, args, block));

export const SYMBOL = methods<RSymbol>({
  "to_s id2name": (_rt, self) => self.name,
  name: (_rt, self) => frozen(str(self.name)),
  to_sym: (_rt, self) => self,
  to_proc: (rt, self) => symbolProc(rt, self.name),
  inspect: (_rt, self) => inspectSymbol(self.name),
  "== === 1": (_rt, self, [other]) => self === other,
  "<=> 1": (_rt, self, [other]) => (other instanceof RSymbol ? compareText(self.name, other.name) : null),
  ...Object.fromEntries(
    "size length empty? [] slice =~ match match? start_with? end_with?"
      .split(" ")
      .map((name) => [`${name} 0..`, viaString(name)]),
  ),
  ...Object.fromEntries(
    "upcase downcase capitalize swapcase succ next"
      .split(" ")
      .map((name) => [name, viaString(name, (rt, text) => rt.send(text, "to_sym"))]),
  ),
});
