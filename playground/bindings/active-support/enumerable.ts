import { toSentence } from "../../active-record/inflector.ts";
import {
  each,
  entries,
  iterators,
  linear,
  methods,
  publicSend,
  REnumerator,
  RHash,
  RRange,
  type Runtime,
  toArray,
  toInt,
  toName,
  toText,
  truthy,
  tryArray,
  type Value,
} from "../../ruby/index.ts";
import { isBlank } from "./object.ts";

const fieldsOf = (rt: Runtime, element: Value, keys: Value[]) =>
  keys.length > 1 ? keys.map((key) => rt.send(element, "[]", [key])) : rt.send(element, "[]", keys);

const project = (rt: Runtime, self: Value, name: Value) =>
  entries(rt, self).map((element) => publicSend(rt, element, toName(rt, name)));

const flattenOnce = (rt: Runtime, values: Value[]) => rt.send(values, "flatten", [1]);

export const ENUMERABLE_EXTENSIONS = linear(
  methods({
    "pluck 1..": (rt, self, keys) => entries(rt, self).map((element) => fieldsOf(rt, element, keys)),
    "pick 1..": (rt, self, keys) => {
      const [first] = toArray(rt, rt.send(self, "first", [1]));
      return first === undefined ? null : fieldsOf(rt, first, keys);
    },
    "minimum 1": (rt, self, [key]) => rt.send(project(rt, self, key), "min"),
    "maximum 1": (rt, self, [key]) => rt.send(project(rt, self, key), "max"),
    "exclude? 1": (rt, self, args) => !truthy(rt.send(self, "include?", args)),
    "including 0..": (rt, self, added) => rt.send(entries(rt, self), "+", [flattenOnce(rt, added)]),
    "excluding without 0..": (rt, self, removed) => rt.send(entries(rt, self), "-", [flattenOnce(rt, removed)]),
    compact_blank: (rt, self) => entries(rt, self).filter((element) => !isBlank(rt, element)),
    "many?": (rt, self, _args, block) => {
      let count = 0;
      each(rt, self, (_element, yielded) => (!block || truthy(block.apply(yielded))) && ++count > 1);
      return count > 1;
    },
    sole: (rt, self) => {
      const elements = entries(rt, self);
      if (elements.length === 1) return elements[0];
      throw rt.error(
        "Enumerable::SoleItemExpectedError",
        elements.length === 0 ? "no item found" : "multiple items found",
      );
    },
    "index_with 0..1": (rt, self, [value], block) => {
      if (value === undefined && !block) return new REnumerator(self, "index_with", []);
      return new RHash(entries(rt, self).map((element) => [element, block ? block.call(element) : value]));
    },
    "in_order_of 2 ...": (rt, self, [key, series]) => {
      const [elements, keys] = [entries(rt, self), project(rt, self, key)];
      return entries(rt, series).flatMap((wanted) => elements.filter((_, at) => rt.equal(keys[at] ?? null, wanted)));
    },
  }),
);

export const ENUMERABLE_ITERATORS = linear(
  iterators({
    index_by: (rt, self, _args, block) => new RHash(entries(rt, self).map((element) => [block.call(element), element])),
  }),
);

const POSITIONS = Object.entries({
  second: 1,
  third: 2,
  fourth: 3,
  fifth: 4,
  forty_two: 41,
  second_to_last: -2,
  third_to_last: -3,
});

export const ARRAY_POSITIONS = methods<Value[]>(
  Object.fromEntries(POSITIONS.map(([name, at]) => [name, (_rt, self) => self.at(at)])),
);

export const ARRAY_EXTENSIONS = linear(
  methods<Value[]>({
    "from 1": (rt, self, [position]) => rt.send(self, "[]", [position, self.length]) ?? [],
    "to 1": (rt, self, [position]) => rt.send(self, "[]", [new RRange(0, position)]) ?? [],
    "to_sentence {} words_connector: two_words_connector: last_word_connector: ...": (
      rt,
      self,
      _args,
      _block,
      keywords,
    ) => {
      const [wordsConnector, twoWordsConnector, lastWordConnector] = ["words", "two_words", "last_word"].map((name) => {
        const connector = keywords.get(`${name}_connector`);
        return connector === undefined ? undefined : toText(rt, connector);
      });
      const words = self.map((word) => rt.toS(word));
      rt.budget.chargeString(words.reduce((length, word) => length + word.length + (wordsConnector?.length ?? 2), 0));
      return toSentence(words, { wordsConnector, twoWordsConnector, lastWordConnector });
    },
    "extract_options!": (rt, self) => (self.at(-1) instanceof RHash ? rt.send(self, "pop") : new RHash()),
    "extract!": (rt, self, _args, block) => {
      if (!block) return new REnumerator(self, "extract!", []);
      const [taken, kept = []] = toArray(rt, rt.send(self, "partition", [], block));
      rt.send(self, "replace", [kept]);
      return taken;
    },
    "compact_blank!": (rt, self) => rt.send(self, "replace", [rt.send(self, "compact_blank")]),
    "in_groups_of 1..2": (rt, self, [size, filler = null], block) => {
      const width = toInt(rt, size);
      if (width <= 0) throw rt.error("ArgumentError", `Group size must be a positive integer, was ${rt.inspect(size)}`);
      const padding = filler === false ? [] : rt.send([filler], "*", [(width - (self.length % width)) % width]);
      const groups = rt.send(rt.send(self, "+", [padding]), "each_slice", [width], block);
      return block ? groups : entries(rt, groups);
    },
  }),
);

/** `Array.wrap`. */
export const wrap = (rt: Runtime, value: Value): Value[] => (value === null ? [] : (tryArray(rt, value) ?? [value]));

export const ARRAY_WRAP = methods({ "wrap 1": (rt, _self, [value]) => wrap(rt, value) });
