import { toText, tryArray } from "../convert.ts";
import { methods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { str, type Value } from "../values.ts";
import { format } from "./format.ts";
import { guardCycle } from "./metering.ts";
import { prettyInspect } from "./pretty-print.ts";

type Write = (text: string) => void;

/** Ruby writes a line and its newline apart, but nothing can come between them. */
function puts(rt: Runtime, values: Value[], write: Write): void {
  if (values.length === 0) write("\n");
  const line = (value: Value): void => {
    const elements = tryArray(rt, value);
    rt.budget.charge();
    if (elements) {
      guardCycle(
        rt,
        "puts",
        value,
        () => elements.forEach(line),
        () => write("[...]\n"),
      );
    } else {
      const text = rt.toS(value);
      write(text.endsWith("\n") ? text : `${text}\n`);
    }
  };
  values.forEach(line);
}

function printEach(rt: Runtime, values: Value[], show: (value: Value) => string): Value {
  for (const value of values) rt.print(`${show(value)}\n`);
  return values.length > 1 ? values : (values[0] ?? null);
}

export const PRINTING = methods({
  "private: puts 0..": (rt, _self, args) => puts(rt, args, (text) => rt.print(text)),
  "private: print 0..": (rt, _self, args) => {
    for (const value of args) rt.print(rt.toS(value));
  },
  "private: printf 1..": (rt, _self, [template, ...args]) => rt.print(format(rt, toText(rt, template), args)),
  "private: p 0..": (rt, _self, args) => printEach(rt, args, (value) => rt.inspect(value)),
  "private: pp 0..": (rt, _self, args) => printEach(rt, args, (value) => prettyInspect(rt, value)),
  // Standard error is no part of a result.
  "private: warn 0.. uplevel: category:": (rt, _self, args) => puts(rt, args, () => {}),
  pretty_inspect: (rt, self) => `${prettyInspect(rt, self)}\n`,
});

const writer = (rt: Runtime, stream: Value): Write =>
  stream === rt.constant("STDOUT") ? (text) => rt.print(text) : () => {};

export const IO = methods({
  "puts 0..": (rt, self, args) => puts(rt, args, writer(rt, self)),
  "print 0..": (rt, self, args) => args.map((value) => rt.toS(value)).forEach(writer(rt, self)),
  "<< 1": (rt, self, [value]) => {
    writer(rt, self)(rt.toS(value));
    return self;
  },
  "write 0..": (rt, self, args) => {
    const text = args.map((value) => rt.toS(value)).join("");
    writer(rt, self)(text);
    return rt.send(str(text), "bytesize");
  },
  flush: (_rt, self) => self,
  "sync= 1": () => null,
});
