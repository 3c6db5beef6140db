import { needBlock, tryArray } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { methods, type NativeBody } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RHost, truthy, type Value } from "../values.ts";
import { size } from "./enumerable.ts";
import { each, entries } from "./iteration.ts";

/** Returning true stops the walk. */
type Sink = (element: Value) => boolean;
type Lazy = RHost<(sink: Sink) => void>;

/** Each step is a function from the next step's sink to its own, made anew for each walk. */
const chain = (self: Lazy, step: (sink: Sink) => Sink): Lazy =>
  new RHost(self.dispatch, (sink) => self.host(step(sink)));

const stage =
  (step: (sink: Sink, element: Value, result: Value, rt: Runtime) => boolean): NativeBody<Lazy> =>
  (rt, self, _args, block) => {
    rt.budget.charge(6);
    if (!block) throw rt.error("ArgumentError", "tried to call lazy method without a block");
    return chain(self, (sink) => (element) => step(sink, element, block.call(element), rt));
  };

function take(self: Lazy, count: number): Lazy {
  if (count === 0) return new RHost(self.dispatch, () => {});
  return chain(self, (sink) => {
    let taken = 0;
    return (element) => sink(element) || ++taken >= count;
  });
}

function walk(rt: Runtime, self: Lazy, block: RProc | null): void {
  const visit = needBlock(rt, block);
  self.host((element) => {
    visit.call(element);
    return false;
  });
}

const LAZY = methods<Lazy>({
  each: (rt, self, _args, block) => (block ? walk(rt, self, block) : self),
  "map collect": stage((sink, _element, result) => sink(result)),
  "select filter find_all": stage((sink, element, result) => truthy(result) && sink(element)),
  reject: stage((sink, element, result) => !truthy(result) && sink(element)),
  filter_map: stage((sink, _element, result) => truthy(result) && sink(result)),
  flat_map: stage((sink, _element, result, rt) => (tryArray(rt, result) ?? [result]).some(sink)),
  take_while: stage((sink, element, result) => !truthy(result) || sink(element)),
  "take 1": (rt, self, [count]) => take(self, size(rt, count, "attempt to take negative size")),
  "first 0..1": (rt, self, args) => rt.sendSuper(self.dispatch, self, "first", args),
  "force to_a": entries,
  lazy: (_rt, self) => self,
  inspect: () => {
    throw unsupported("Enumerator::Lazy#inspect");
  },
});

export const defineLazy = (rt: Runtime) =>
  rt.defineClass("Enumerator::Lazy", { include: [rt.classNamed("Enumerable")], methods: LAZY });

export const TO_LAZY = methods({
  lazy: (rt, self) => {
    rt.budget.charge(6);
    return new RHost(rt.classNamed("Enumerator::Lazy"), (sink: Sink) => each(rt, self, sink));
  },
});
