import { toInt, toText, typeName } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { methods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { RRange, RString, str, type Value } from "../values.ts";
import { listOrYield } from "./iteration.ts";
import { linear } from "./metering.ts";
import { span } from "./range.ts";
import { groupOf, match } from "./regexp/methods.ts";
import { literalSearcher, type RMatch, RRegexp, type Searcher } from "./regexp/values.ts";
import { lengthOf, stripStart, substring, unitIndex } from "./text.ts";

export function toPattern(rt: Runtime, value: Value): Searcher {
  return value instanceof RString ? literalSearcher(value.value) : regexpArgument(rt, value);
}

/** Visits matches that do not overlap, for as long as `visit` returns true. `$~` is left at the last. */
export function eachMatch(rt: Runtime, pattern: Searcher, text: string, visit: (found: RMatch) => boolean): void {
  rt.lastMatch = null;
  for (let from = 0; from <= text.length; ) {
    const found = pattern.search(rt, text, from);
    if (!found) return;
    rt.lastMatch = found;
    const goesOn = visit(found);
    rt.lastMatch = found;
    if (!goesOn) return;
    from = found.end + (found.text !== "" ? 0 : (text.codePointAt(found.end) ?? 0) > 0xffff ? 2 : 1);
  }
}

const BLANKS = new RRegexp(String.raw`[\s\0]+`, "");

function split(rt: Runtime, whole: string, separator: Value, limit: number): Value[] {
  const onBlanks = separator === null || (separator instanceof RString && separator.value === " ");
  const text = onBlanks && limit !== 1 ? stripStart(whole) : whole;
  const fields: RString[] = [];
  let [from, splits] = [0, 0];
  eachMatch(rt, onBlanks ? BLANKS : toPattern(rt, separator), text, (found) => {
    if (found.text === "" && found.start === from) return true;
    if (limit > 0 && ++splits >= limit) return false;
    fields.push(str(text.slice(from, found.start)), ...found.captures.filter((capture) => capture !== null));
    rt.budget.checkCollection(fields.length);
    from = found.end;
    return true;
  });
  if (whole !== "") fields.push(str(text.slice(from)));
  while (limit === 0 && fields.at(-1)?.value === "") fields.pop();
  return fields;
}

export function sliceText(rt: Runtime, text: string, index: Value, count: Value | undefined): Value {
  if (index instanceof RString && count === undefined) return text.includes(index.value) ? str(index.value) : null;
  if (index instanceof RRegexp) {
    const found = match(rt, index, text);
    return found && groupOf(rt, found, count ?? 0);
  }
  const picked = span(rt, lengthOf(text), index, count);
  const pastEnd = picked?.[1] === 0 && count === undefined && !(index instanceof RRange);
  return !picked || pastEnd ? null : str(substring(text, picked[0], picked[0] + picked[1]));
}

function regexpArgument(rt: Runtime, value: Value): RRegexp {
  if (value instanceof RRegexp) return value;
  if (value instanceof RString) return new RRegexp(value.value, "");
  throw rt.error("TypeError", `wrong argument type ${typeName(rt, value)} (expected Regexp)`);
}

function lastIndex(rt: Runtime, text: string, sought: Value, position: Value | undefined): number {
  if (sought instanceof RRegexp) throw unsupported("Searching backwards for a Regexp");
  return text.lastIndexOf(
    toText(rt, sought),
    position === undefined ? text.length : unitIndex(text, toInt(rt, position)),
  );
}

export const STRING_SEARCH = linear(
  methods<RString>({
    "[] slice 1..2": (rt, self, [index, count]) => sliceText(rt, self.value, index, count),
    "include? 1": (rt, self, [other]) => self.value.includes(toText(rt, other)),
    "start_with? 0..": (rt, self, prefixes) =>
      prefixes.some((prefix) =>
        prefix instanceof RRegexp
          ? match(rt, prefix, self.value)?.start === 0
          : self.value.startsWith(toText(rt, prefix)),
      ),
    "end_with? 0..": (rt, self, suffixes) => suffixes.some((suffix) => self.value.endsWith(toText(rt, suffix))),
    "index 1..2": (rt, self, [sought, position = 0]) => {
      const found = match(
        rt,
        toPattern(rt, sought instanceof RRegexp ? sought : str(toText(rt, sought))),
        self.value,
        toInt(rt, position),
      );
      return found && lengthOf(found.before);
    },
    "rindex 1..2": (rt, self, [sought, position]) => {
      const at = lastIndex(rt, self.value, sought, position);
      return at < 0 ? null : lengthOf(self.value.slice(0, at));
    },
    "=~ 1": (rt, self, [pattern]) => {
      if (pattern instanceof RString) throw rt.error("TypeError", "wrong argument type String (expected Regexp)");
      return rt.send(pattern, "=~", [self]);
    },
    "match 1..2": (rt, self, [pattern, ...rest], block) =>
      rt.send(regexpArgument(rt, pattern), "match", [self, ...rest], block),
    "match? 1..2": (rt, self, [pattern, ...rest]) => rt.send(regexpArgument(rt, pattern), "match?", [self, ...rest]),
    "scan 1": (rt, self, [pattern], block) => {
      const results: Value[] = [];
      eachMatch(rt, toPattern(rt, pattern), self.value, (found) => {
        const result = found.captures.length > 0 ? found.captures : str(found.text);
        if (block) block.call(result);
        else rt.budget.checkCollection(results.push(result));
        return true;
      });
      return block ? self : results;
    },
    "split 0..2": (rt, self, [separator = null, limit = 0], block) => {
      const fields = split(rt, self.value, separator, toInt(rt, limit));
      return listOrYield(rt, self, fields, block);
    },
    "partition 1": (rt, self, [separator]) => {
      const found = match(rt, toPattern(rt, separator), self.value);
      return (found ? [found.before, found.text, found.after] : [self.value, "", ""]).map(str);
    },
    "rpartition 1": (rt, { value }, [separator]) => {
      const [at, text] = [lastIndex(rt, value, separator, undefined), toText(rt, separator)];
      return (at < 0 ? ["", "", value] : [value.slice(0, at), text, value.slice(at + text.length)]).map(str);
    },
  }),
);
