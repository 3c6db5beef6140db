import {
  constantAt,
  type Method,
  method,
  methods,
  publicSend,
  RBasic,
  RModule,
  type RProc,
  type Runtime,
  sym,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../ruby/index.ts";

const ANY_COUNT = Number.POSITIVE_INFINITY;

/** Rails evaluates `to:` as code. A variable, a constant or a chain of calls is covered. */
function targetOf(rt: Runtime, owner: RModule, self: Value, to: Value): Value {
  if (to instanceof RModule) return to;
  const [first = "", ...calls] = toName(rt, to).split(".");
  if (![first, ...calls].every((step) => /^@{0,2}[\w:]+[?!]?$/.test(step)))
    throw unsupported(`Delegating to ${rt.inspect(to)}`);
  const start = () => {
    if (first.startsWith("@@")) return rt.send(owner, "class_variable_get", [sym(first)]);
    if (first.startsWith("@")) return self instanceof RBasic ? self.ivar(first) : null;
    if (/^[A-Z:]/.test(first)) return constantAt(owner, first);
    return first === "self" ? self : rt.send(self, first);
  };
  return calls.reduce((receiver, name) => publicSend(rt, receiver, name), start());
}

function forward(
  rt: Runtime,
  target: Value,
  call: { name: string; as: string; to: Value; allowNil: boolean },
  args: Value[],
  block: RProc | null,
) {
  if (target !== null || rt.respondsTo(null, call.name)) return publicSend(rt, target, call.name, args, block);
  if (call.allowNil) return null;
  const to = rt.toS(call.to);
  throw rt.error("ActiveSupport::DelegationError", `${call.as} delegated to ${to}, but ${to} is nil`);
}

/** Methods that a macro defines count as the reader's, at the macro's line. */
export function addGenerated(rt: Runtime, owner: RModule, generated: Method): void {
  rt.budget.charge(20);
  owner.addMethod({ ...generated, site: rt.site });
}

export const DELEGATION = methods<RModule>({
  "delegate 0.. to: prefix: allow_nil: private:": (rt, owner, names, _block, keywords) => {
    const [to = null, prefix = null] = [keywords.get("to"), keywords.get("prefix")];
    if (!truthy(to)) {
      throw rt.error(
        "ArgumentError",
        "Delegation needs a target. Supply a keyword argument 'to' (e.g. delegate :hello, to: :greeter).",
      );
    }
    if (prefix === true && !/^[a-z_]/.test(rt.toS(to))) {
      throw rt.error("ArgumentError", "Can only automatically set the delegation prefix when delegating to a method.");
    }
    const start = truthy(prefix) ? `${rt.toS(prefix === true ? to : prefix)}_` : "";
    return names.map((given) => {
      const name = toName(rt, given);
      const call = { name, as: start + name, to, allowNil: truthy(keywords.get("allow_nil")) };
      const delegator = method(call.as, 0, ANY_COUNT, (_rt, self, args, block) =>
        forward(rt, targetOf(rt, owner, self, to), call, args, block),
      );
      addGenerated(rt, owner, { ...delegator, visibility: truthy(keywords.get("private")) ? "private" : "public" });
      return sym(call.as);
    });
  },

  "delegate_missing_to 1 allow_nil:": (rt, owner, [to], _block, keywords) => {
    const allowNil = truthy(keywords.get("allow_nil"));
    const table = methods({
      "private: respond_to_missing? 1..2": (_rt, self, args) =>
        rt.respondsTo(targetOf(rt, owner, self, to), toName(rt, args[0])) ||
        rt.sendSuper(owner, self, "respond_to_missing?", [args[0], false]),
      "method_missing 1..": (_rt, self, args, block) => {
        const [target, name] = [targetOf(rt, owner, self, to), toName(rt, args[0])];
        if (target !== null && !rt.respondsTo(target, name))
          return rt.sendSuper(owner, self, "method_missing", args, block);
        return forward(rt, target, { name, as: name, to, allowNil }, args.slice(1), block);
      },
    });
    for (const generated of table.values()) addGenerated(rt, owner, generated);
  },
});
