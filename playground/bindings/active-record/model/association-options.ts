/** Reads an association's options, with Rails' errors for the ones that it does not take. */
import type { Model } from "../../../active-record/model.ts";
import {
  type AssociationOptions,
  type CollectionHook,
  type Dependent,
  HOOK_NAMES,
  type HookName,
} from "../../../active-record/reflection/options.ts";
import type { AssociationMacro } from "../../../active-record/trace/descriptions.ts";
import {
  RHash,
  RModule,
  RProc,
  RSymbol,
  type Runtime,
  sym,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { assertValidKeys, fromRuby, oneOrMany } from "../convert.ts";
import { wrapRecord } from "../peers.ts";
import { toleratingUnsupported } from "../tolerance.ts";
import { moduleFrom, scopeFrom } from "./scopes.ts";

export interface Declaration {
  macro: AssociationMacro;
  scope: Value;
  written: RHash;
  block: RProc | null;
}

function validKeys(model: Model, macro: AssociationMacro, written: RHash): string[] {
  const revised = model.database.traits.revisedAssociationOptions;
  const when = (condition: boolean, ...keys: string[]) => (condition ? keys : []);
  const has = (key: string) => truthy(written.option(key));
  const common = [
    "anonymous_class",
    "primary_key",
    "foreign_key",
    "dependent",
    "validate",
    "inverse_of",
    "strict_loading",
    "query_constraints",
  ];
  const async = when(written.option("dependent") === sym("destroy_async"), "ensuring_owner_was");
  const through = when(has("through"), "source", "source_type", "disable_joins");
  const typed = when(has(macro === "belongs_to" ? "polymorphic" : "as"), "foreign_type");
  const own =
    macro === "belongs_to"
      ? ["required", "touch", "polymorphic", "counter_cache", "optional", "default", ...typed, ...async]
      : macro === "has_one"
        ? ["required", "touch", "as", "through", ...typed, ...async, ...through]
        : [
            ...HOOK_NAMES,
            "extend",
            "counter_cache",
            "join_table",
            "index_errors",
            "as",
            "through",
            ...typed,
            ...through,
            ...async,
          ];
  return [
    ...when(!(revised && has("polymorphic")), "class_name"),
    ...common,
    ...when(revised, "deprecated"),
    "autosave",
    ...own,
  ];
}

function hookFrom(rt: Runtime, hookName: HookName, hook: Value): CollectionHook {
  const name = hook instanceof RSymbol ? hook.name : undefined;
  const { at } = rt;
  return {
    name,
    run(owner, record) {
      const [self, other] = [wrapRecord(owner), wrapRecord(record)];
      toleratingUnsupported(rt, owner, { skipped: hookName, name, at }, () => {
        if (name) rt.send(self, name, [other]);
        else if (hook instanceof RProc) hook.call(self, other);
        else rt.send(hook, hookName, [self, other]);
      });
    },
  };
}

function counterOptions(rt: Runtime, given: Value): Pick<AssociationOptions, "counterCache" | "counterInactive"> {
  if (!truthy(given)) return {};
  const column = given instanceof RHash ? (given.option("column") ?? true) : given;
  return {
    counterCache: column === true ? true : rt.toS(column),
    counterInactive: given instanceof RHash && given.option("active") === false,
  };
}

export function associationOptions(
  rt: Runtime,
  model: Model,
  { macro, scope, written, block }: Declaration,
): AssociationOptions {
  // HABTM passes on the options that it knows and ignores the rest, `dependent:` among them.
  if (macro !== "has_and_belongs_to_many") assertValidKeys(rt, written, validKeys(model, macro, written));
  const given = (key: string) => written.option(key) ?? null;
  const flag = (key: string) => (given(key) === null ? undefined : truthy(given(key)));
  const text = (key: string) => {
    const value = given(key);
    if (Array.isArray(value)) throw unsupported("A composite key");
    if (value instanceof RModule)
      throw rt.error("ArgumentError", `A class was passed to \`:${key}\` but we are expecting a string.`);
    return truthy(value) ? rt.toS(value) : undefined;
  };
  for (const key of ["disable_joins", "strict_loading", "query_constraints", "anonymous_class"]) {
    if (truthy(given(key))) throw unsupported(`The option \`${key}:\``);
  }
  const [dependent, fallback, inverseOf] = [given("dependent"), given("default"), written.option("inverse_of")];
  const isCollection = macro === "has_many" || macro === "has_and_belongs_to_many";
  return {
    at: rt.at,
    scope: scope === null ? undefined : scopeFrom(rt, scope),
    // Only a symbol is legal: a string gets Rails' error, which shows it as if it were one.
    dependent: truthy(dependent)
      ? ((dependent instanceof RSymbol ? dependent.name : `${rt.toS(dependent)} (not a symbol)`) as Dependent)
      : undefined,
    className: text("class_name"),
    foreignKey: text("foreign_key"),
    foreignType: text("foreign_type"),
    primaryKey: text("primary_key"),
    through: macro === "has_and_belongs_to_many" ? undefined : text("through"),
    source: text("source"),
    sourceType: text("source_type"),
    as: text("as"),
    joinTable: text("join_table"),
    associationForeignKey: text("association_foreign_key"),
    ensuringOwnerWas: text("ensuring_owner_was"),
    polymorphic: flag("polymorphic"),
    optional: flag("optional"),
    required: written.option("required") === undefined ? undefined : truthy(given("required")),
    validate: flag("validate"),
    autosave: flag("autosave"),
    indexErrors: flag("index_errors"),
    inverseOf: inverseOf === undefined || inverseOf === null || inverseOf === false ? inverseOf : rt.toS(inverseOf),
    touch: given("touch") === true ? true : text("touch"),
    ...counterOptions(rt, given("counter_cache")),
    default: fallback instanceof RProc ? (owner) => fromRuby(rt, fallback.instanceExec(wrapRecord(owner))) : undefined,
    hooks: Object.fromEntries(
      HOOK_NAMES.filter((name) => truthy(given(name))).map((name) => [
        name,
        oneOrMany(given(name)).map((hook) => hookFrom(rt, name, hook)),
      ]),
    ),
    extensions: [...oneOrMany(given("extend")), ...(block && isCollection ? [moduleFrom(rt, block)] : [])].filter(
      (one) => one instanceof RModule,
    ),
  };
}
