import { toBlock } from "../convert.ts";
import { RModule } from "../module.ts";
import { type Method, methods } from "../native.ts";
import { nativeProc, type RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RBasic, sym, type Value } from "../values.ts";

/** A Method, or with no receiver an UnboundMethod. */
export class RMethod extends RBasic {
  readonly method: Method;
  /** Where it was looked up. */
  readonly source: RModule;
  readonly receiver: Value | undefined;

  constructor(method: Method, source: RModule, receiver: Value | undefined) {
    super();
    this.method = method;
    this.source = source;
    this.receiver = receiver;
  }

  get builtin() {
    return this.receiver === undefined ? "UnboundMethod" : "Method";
  }

  get owner(): RModule {
    return this.source.ancestors.find((module) => module.ownMethod(this.method.name)) ?? this.source;
  }
}

export function givenBlock(rt: Runtime, block: RProc | null): RProc {
  if (block) return block;
  throw rt.error("ArgumentError", "tried to create Proc object without a block");
}

const compose = (rt: Runtime, first: Value, second: Value) =>
  nativeProc((args, block) => rt.send(second, "call", [rt.send(first, "call", args, block)]), -1, true);

export const PROC = methods<RProc>({
  "call [] === yield 0..": (_rt, self, args, block) => self.apply(args, block),
  to_proc: (_rt, self) => self,
  "lambda?": (_rt, self) => self.lambda,
  arity: (_rt, self) => self.arity,
  "== eql? 1": (_rt, self, [other]) => self === other,
  hash: (rt, self) => rt.identities.hashCode(self),
  "dup clone": (_rt, self) => self,
  ">> 1": (rt, self, [other]) => compose(rt, self, other),
  "<< 1": (rt, self, [other]) => compose(rt, other, self),
  "inspect to_s": (rt, self) => {
    const at = self.site?.range;
    return `#<Proc:${rt.identities.address(self)}${at ? ` ${at.section}:${at.line}` : ""}${self.lambda ? " (lambda)" : ""}>`;
  },
});

export const PROC_CONSTRUCTOR = methods({ new: (rt, _self, _args, block) => givenBlock(rt, block) });

export const METHOD_DESCRIPTION = methods<RMethod>({
  name: (_rt, self) => sym(self.method.name),
  arity: (_rt, self) => self.method.arity,
  owner: (_rt, self) => self.owner,
});

export const METHOD = methods<RMethod>({
  "call [] === 0..": (rt, self, args, block) => self.method.invoke(rt, self.receiver ?? null, args, block),
  to_proc: (rt, { method, receiver = null }) =>
    nativeProc((args, block) => method.invoke(rt, receiver, args, block), method.arity, true),
  receiver: (_rt, self) => self.receiver,
  unbind: (_rt, self) => new RMethod(self.method, self.source, undefined),
  ">> 1": (rt, self, [other]) => compose(rt, self, toBlock(rt, other)),
});

function bind(rt: Runtime, self: RMethod, receiver: Value): RMethod {
  const { owner } = self;
  const fits = rt.isA(receiver, owner) || (owner.kind === "module" && self.method.site !== null);
  if (fits) return new RMethod(self.method, self.source, receiver);
  const message = owner.attached instanceof RModule ? "singleton method called for a different object" : null;
  throw rt.error("TypeError", message ?? `bind argument must be an instance of ${owner.displayName}`);
}

export const UNBOUND_METHOD = methods<RMethod>({
  "bind 1": (rt, self, [receiver]) => bind(rt, self, receiver),
  "bind_call 1..": (rt, self, [receiver, ...args], block) =>
    bind(rt, self, receiver).method.invoke(rt, receiver, args, block),
});
