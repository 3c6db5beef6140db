import { needBlock, toInt } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { RHash } from "../hash.ts";
import { methods } from "../native.ts";
import { nativeProc, type RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { isInteger, RHost, RObject, RRange, type Value } from "../values.ts";
import { each, entries, iterators, pack, REnumerator } from "./iteration.ts";
import { joinTexts } from "./metering.ts";

const run = (rt: Runtime, self: REnumerator, block: RProc) => rt.send(self.receiver, self.method, self.args, block);

/** Walking such a source again has no effect that the reader could see. */
function isPure({ receiver, method }: REnumerator): boolean {
  if (method.endsWith("!") || method.endsWith("_if")) return false;
  if (receiver instanceof REnumerator) return isPure(receiver);
  return Array.isArray(receiver) || isInteger(receiver) || receiver instanceof RRange || receiver instanceof RHash;
}

const KEEPS_SIZE =
  /^(?:each_with_index|with_index|each_with_object|each_entry|map|collect|flat_map|select|filter|reject)$/;

function sizeOf(rt: Runtime, self: REnumerator): Value {
  const { receiver, method } = self;
  if (KEEPS_SIZE.test(method)) return rt.respondsTo(receiver, "size") ? rt.send(receiver, "size") : null;
  if (isPure(self) && method !== "cycle") return entries(rt, self).length;
  if (rt.findMethod(receiver, method)?.site || rt.isA(receiver, "Enumerator::Generator")) return null;
  throw unsupported(`The size of an Enumerator for \`${method}\``);
}

/** Ruby asks for the size before it cuts slices, which costs a relation a COUNT. */
export function askSize(rt: Runtime, collection: Value): void {
  let source = collection;
  while (source instanceof REnumerator) source = source.receiver;
  if (source instanceof RObject && rt.respondsTo(collection, "size")) rt.send(collection, "size");
}

/** There are no fibers here, so each `next` walks from the start. */
function peek(rt: Runtime, self: REnumerator): Value {
  if (!isPure(self)) throw unsupported("`next` on this Enumerator");
  let [position, found]: [number, Value | undefined] = [0, undefined];
  each(rt, self, (element) => {
    if (position++ === self.position) found = element;
    return found !== undefined;
  });
  if (found === undefined) throw rt.error("StopIteration", "iteration reached an end", { result: self.receiver });
  return found;
}

function withIndex(rt: Runtime, self: REnumerator, first: number, block: RProc): Value {
  let index = first;
  return run(
    rt,
    self,
    nativeProc((yielded) => block.apply([pack(yielded), index++])),
  );
}

export const ENUMERATOR_ITERATORS = iterators<REnumerator>({
  "with_index 0..1": (rt, self, [offset], block) => withIndex(rt, self, toInt(rt, offset ?? 0), block),
  each_with_index: (rt, self, _args, block) => withIndex(rt, self, 0, block),
  "with_object each_with_object 1": (rt, self, [memo], block) => {
    run(
      rt,
      self,
      nativeProc((yielded) => block.apply([pack(yielded), memo])),
    );
    return memo;
  },
});

export const ENUMERATOR = methods<REnumerator>({
  each: (rt, self, _args, block) => (block ? run(rt, self, block) : self),
  size: sizeOf,
  peek,
  next: (rt, self) => {
    const element = peek(rt, self);
    self.position++;
    return element;
  },
  rewind: (_rt, self) => Object.assign(self, { position: 0 }),
  inspect: (rt, { receiver, method, args }) => {
    const call = args.length > 0 ? `${method}(${joinTexts(rt, args, (arg) => rt.inspect(arg))})` : method;
    if (method !== "step") return `#<Enumerator: ${rt.inspect(receiver)}:${call}>`;
    return receiver instanceof RRange ? `((${rt.inspect(receiver)}).${call})` : `(${rt.inspect(receiver)}.${call})`;
  },
});

export const GENERATOR = methods<RHost<RProc>>({
  each: (rt, self, _args, block) =>
    self.host.call(new RHost(rt.classNamed("Enumerator::Yielder"), needBlock(rt, block))),
});

export const YIELDER = methods<RHost<RProc>>({
  "yield 0..": (_rt, self, args) => self.host.apply(args),
  "<< 1": (_rt, self, args) => {
    self.host.apply(args);
    return self;
  },
  to_proc: (_rt, self) => self.host,
});

const generator = (rt: Runtime, body: RProc) =>
  new REnumerator(new RHost(rt.classNamed("Enumerator::Generator"), body), "each", []);

/** An Enumerator over a list that is worked out only when it is walked. */
export const deferred = (rt: Runtime, list: () => Value[]) =>
  generator(
    rt,
    nativeProc(([yielder = null]) => {
      for (const element of list()) rt.send(yielder, "<<", [element]);
      return null;
    }),
  );

export const ENUMERATOR_CONSTRUCTOR = methods({
  "new 0..1": (rt, _self, _args, block) => {
    if (!block) throw rt.error("ArgumentError", "no block given");
    return generator(rt, block);
  },
});
