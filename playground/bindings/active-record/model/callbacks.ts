/** `before_destroy`, `after_commit`, `validate` and the other callback macros. */

import type { Callback, CallbackEvent, CallbackKind, Condition } from "../../../active-record/callbacks.ts";
import { camelize } from "../../../active-record/inflector.ts";
import type { ModelRecord } from "../../../active-record/record/record.ts";
import { underwent } from "../../../active-record/record/transaction-state.ts";
import {
  type MethodTable,
  method,
  methods,
  nativeProc,
  type RHash,
  type RModule,
  RProc,
  RString,
  RSymbol,
  type Runtime,
  splitOptions,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { modelOf } from "../bridge.ts";
import { assertValidKeys, namesFrom, oneOrMany, toRuby } from "../convert.ts";
import { wrapRecord } from "../peers.ts";
import { toleratingUnsupported } from "../tolerance.ts";

/** Calls a method's name, a block or an object as Active Support does. */
function callFilter(
  rt: Runtime,
  filter: Value,
  objectMethod: string,
  record: ModelRecord,
  inner: RProc | null = null,
): Value {
  const self = wrapRecord(record);
  if (filter instanceof RSymbol) return rt.send(self, filter.name, [], inner);
  if (!(filter instanceof RProc)) return rt.send(filter, objectMethod, [self], inner);
  if (filter.arity !== 2) return filter.instanceExec(self, filter.arity === 1 || filter.arity === -2 ? [self] : []);
  if (!inner) throw rt.error("ArgumentError", "ArgumentError");
  return filter.instanceExec(self, [self, inner]);
}

export function conditionsFrom(rt: Runtime, options: RHash, objectMethod: string): Condition[] {
  const tests = (key: string, wanted: boolean) =>
    oneOrMany(options.option(key)).map((filter): Condition => {
      if (filter instanceof RString) {
        throw rt.error(
          "ArgumentError",
          "Passing string to be evaluated in :if and :unless conditional options is not supported. Pass a symbol for an instance method, or a lambda, proc or block, instead.",
        );
      }
      const declared = { skipped: objectMethod, at: rt.at };
      return (record) =>
        toleratingUnsupported(
          rt,
          record,
          declared,
          () => truthy(callFilter(rt, filter, objectMethod, record)) === wanted,
        ) ?? false;
    });
  return [...tests("if", true), ...tests("unless", false)];
}

export function inContexts(rt: Runtime, options: RHash): Pick<Callback, "on" | "applies"> {
  const [on, except] = [options.option("on"), namesFrom(rt, options.option("except_on"))];
  if (on === undefined && except.length === 0) return {};
  const contexts = on === undefined ? undefined : namesFrom(rt, on);
  return {
    on: contexts,
    applies: ({ validationContext }) =>
      (contexts?.includes(validationContext ?? "") ?? true) && !except.includes(validationContext ?? ""),
  };
}

function afterActions(rt: Runtime, given: readonly string[]): Pick<Callback, "on" | "applies"> {
  if (given.length === 0) return {};
  if (given.some((action) => !["create", "destroy", "update"].includes(action))) {
    throw rt.error(
      "ArgumentError",
      ":on conditions for after_commit and after_rollback callbacks have to be one of [:create, :destroy, :update]",
    );
  }
  return { on: given, applies: (record) => given.some((action) => underwent(record, action)) };
}

interface Macro {
  name: string;
  event: CallbackEvent;
  kind: CallbackKind;
  /** The actions that a short form such as `after_destroy_commit` stands for. */
  on?: string[];
}

function declare(rt: Runtime, klass: RModule, macro: Macro, args: Value[], block: RProc | null): void {
  const { event, kind } = macro;
  const [given, options] = splitOptions(args);
  const transactional = ["commit", "rollback", "before_commit"].includes(event);
  const validating = event === "validation" || event === "validate";
  if (!transactional && !validating) assertValidKeys(rt, options, ["if", "unless", "prepend"]);
  if (event === "validate" && given.every((one) => one instanceof RSymbol)) {
    assertValidKeys(rt, options, ["on", "if", "unless", "prepend", "except_on"]);
  }
  const limits = transactional
    ? afterActions(rt, macro.on ?? namesFrom(rt, options.option("on")))
    : validating
      ? inContexts(rt, options)
      : {};
  const objectMethod = macro.on ? "after_commit" : macro.name;
  const conditions = conditionsFrom(rt, options, objectMethod);
  const { at } = rt;

  for (const filter of block ? [block, ...given] : given) {
    if (filter instanceof RString)
      throw rt.error(
        "ArgumentError",
        "Passing string to define a callback is not supported. See the `.set_callback` documentation to see supported values.",
      );
    const name = filter instanceof RSymbol ? filter.name : undefined;
    const run: Callback["run"] = (record, proceed) => {
      let proceeded = false;
      const inner =
        kind !== "around"
          ? null
          : nativeProc(() => {
              proceeded = true;
              return toRuby(rt, proceed());
            }, 0);
      const ran = toleratingUnsupported(rt, record, { skipped: macro.name, name, at }, () => [
        callFilter(rt, filter, objectMethod, record, inner),
      ]);
      if (!ran && !proceeded) proceed();
    };
    const callback = {
      kind,
      run,
      name,
      macro: event === "validate" ? undefined : macro.name,
      conditions,
      at,
      ...limits,
    };
    modelOf(klass).callbacks.add(event, callback, truthy(options.option("prepend")));
  }
}

const KINDS: CallbackKind[] = ["before", "around", "after"];

const withKinds = (event: CallbackEvent, kinds: CallbackKind[]) =>
  kinds.map((kind): Macro => ({ name: `${kind}_${event}`, event, kind }));

const MACROS: Macro[] = [
  ...(["save", "create", "update", "destroy"] as const).flatMap((event) => withKinds(event, KINDS)),
  ...(["initialize", "find", "touch", "commit", "rollback"] as const).flatMap((event) => withKinds(event, ["after"])),
  ...withKinds("validation", ["before", "after"]),
  { name: "validate", event: "validate", kind: "before" },
  { name: "before_commit", event: "before_commit", kind: "before" },
  { name: "after_save_commit", event: "commit", kind: "after", on: ["create", "update"] },
  ...["create", "update", "destroy"].map(
    (action): Macro => ({ name: `after_${action}_commit`, event: "commit", kind: "after", on: [action] }),
  ),
];

export const eventNamed = (name: string): CallbackEvent =>
  MACROS.find(({ event }) => event === name)?.event ?? `own:${name}`;

const macroMethod = (macro: Macro) =>
  method<RModule>(macro.name, 0, Number.POSITIVE_INFINITY, (rt, klass, args, block) =>
    declare(rt, klass, macro, args, block),
  );

export const CALLBACK_MACROS: MethodTable = new Map([
  ...MACROS.map((macro) => [macro.name, macroMethod(macro)] as const),
  ...methods<RModule>({
    "define_model_callbacks 1..": (rt, klass, args) => {
      const [names, options] = splitOptions(args);
      const only = options.option("only");
      const kinds = KINDS.filter((kind) => only === undefined || namesFrom(rt, only).includes(kind));
      for (const name of namesFrom(rt, names)) {
        for (const kind of kinds)
          klass.singleton.addMethod(macroMethod({ name: `${kind}_${name}`, event: eventNamed(name), kind }));
      }
    },
    "set_callback 2..": (rt, klass, [event, kind, ...rest], block) => {
      const macro = MACROS.find((one) => one.event === toName(rt, event) && one.kind === toName(rt, kind));
      // An after callback set this way runs in another order, and even where the body gave false.
      if (!macro || macro.kind === "after") throw unsupported("This form of `set_callback`");
      declare(rt, klass, macro, rest, block);
    },
    "skip_callback 3..": (rt, klass, args) => {
      const [[event = null, kind = null, ...filters], options] = splitOptions(args);
      const macro = MACROS.find((one) => one.event === toName(rt, event) && one.kind === toName(rt, kind));
      if (!macro || !filters.every((filter) => filter instanceof RSymbol))
        throw unsupported("This form of `skip_callback`");
      const skipsWhen = conditionsFrom(rt, options, macro.name);
      const model = modelOf(klass);
      for (const { name } of filters) {
        const matches = (callback: Callback) =>
          callback.kind === macro.kind && callback.name === name && !callback.isOption;
        const allHaveIt = [model, ...model.descendants].every(({ callbacks }) =>
          callbacks.inRunningOrder(macro.event).some(matches),
        );
        if (options.option("raise") !== false && !allHaveIt) {
          throw rt.error(
            "ArgumentError",
            `${camelize(macro.kind)} ${macro.event} callback :${name} has not been defined`,
          );
        }
        const narrowed = (callback: Callback): Callback[] =>
          skipsWhen.length
            ? [
                {
                  ...callback,
                  conditions: [...(callback.conditions ?? []), (record) => !skipsWhen.some((holds) => holds(record))],
                },
              ]
            : [];
        model.callbacks.rewrite(macro.event, (chain) =>
          chain.flatMap((callback) => (matches(callback) ? narrowed(callback) : [callback])),
        );
      }
    },
  }),
]);
