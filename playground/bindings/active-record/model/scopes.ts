/** `scope`, `default_scope`, `unscoped` and `enum`. */
import { isValue, type Value as Stored } from "../../../active-record/attributes/values.ts";
import { pluralize } from "../../../active-record/inflector.ts";
import type { Model } from "../../../active-record/model.ts";
import { withEntry } from "../../../active-record/model-settings.ts";
import { Relation } from "../../../active-record/relation/relation.ts";
import type { Scope } from "../../../active-record/relation/scoping.ts";
import {
  asKeywords,
  frozen,
  method,
  methods,
  RHash,
  RHost,
  RModule,
  RProc,
  type Runtime,
  splitOptions,
  str,
  sym,
  symbolHash,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf, modelOf } from "../bridge.ts";
import { fromRuby, stringHash } from "../convert.ts";
import { classOf, type RRecord, wrapRecord, wrapRelation } from "../peers.ts";
import { modelHas, relationHas } from "../rails-names.ts";
import { generatedModule, isDangerous } from "../record/attribute-methods.ts";
import { forwardToModel } from "../relation/delegation.ts";
import { indifferentHash } from "../support-values.ts";

export const relationIn = (value: Value | undefined): Relation | null =>
  value instanceof RHost && value.host instanceof Relation ? value.host : null;

export function scopeFrom(rt: Runtime, body: Value): Scope {
  if (!(body instanceof RProc)) throw unsupported("A scope that is not a lambda");
  const takesOwner = body.arity !== 0;
  return {
    takesOwner,
    apply(relation, owner) {
      const value = body.instanceExec(wrapRelation(relation), takesOwner ? [owner && wrapRecord(owner)] : []);
      if (truthy(value) && !relationIn(value)) throw unsupported(`A scope that gives ${rt.classOf(value).displayName}`);
      return relationIn(value);
    },
  };
}

export function moduleFrom(rt: Runtime, block: RProc): RModule {
  const module = new RModule(rt, "module");
  block.classExec(module);
  return module;
}

export function addDefaultScope({ settings }: Model, scope: Scope, allQueries = false): void {
  settings.defaultScopes = [...settings.defaultScopes, { scope, allQueries }];
}

export function defineScope(
  rt: Runtime,
  model: Model,
  name: string,
  body: (all: Relation, args: Value[]) => Value,
): void {
  const clash =
    ["name", "parent", "superclass", "private", "public", "protected", "allocate", "new"].includes(name) ||
    modelHas(name)
      ? "Active Record already defined a class"
      : relationHas(name) && "ActiveRecord::Relation already defined an instance";
  if (clash) {
    throw rt.error(
      "ArgumentError",
      `You tried to define a scope named "${name}" on the model "${model.name}", but ${clash} method with the same name.`,
    );
  }
  classOf(model).singleton.addMethod(
    method<RModule>(name, 0, Number.POSITIVE_INFINITY, (_rt, klass, args) => {
      const own = modelOf(klass);
      const all = own.all();
      return own.scoping.within(null, () => body(all, args));
    }),
  );
  forwardToModel(rt, name);
}

function enumMapping(rt: Runtime, values: Value): Map<string, Stored> {
  const pairs =
    values instanceof RHash
      ? values.pairs()
      : Array.isArray(values)
        ? values.map((label, index) => [label, index] as const)
        : [];
  if (pairs.length === 0) throw rt.error("ArgumentError", `Enum values ${rt.toS(values)} must not be empty.`);
  return new Map(
    pairs.map(([label, given]) => {
      const value = fromRuby(rt, given);
      if (!isValue(value)) throw unsupported("This kind of enum value");
      return [rt.toS(label), value];
    }),
  );
}

function defineEnum(rt: Runtime, model: Model, name: string, values: Value, option: (key: string) => Value): void {
  const { settings } = model;
  const klass = classOf(model);
  const mapping = enumMapping(rt, values);
  const [validate, fallback] = [option("validate"), option("default")];
  settings.enums = withEntry(settings.enums, name, { mapping, validates: truthy(validate) });
  if (fallback !== null) rt.send(klass, "attribute", [sym(name), asKeywords(symbolHash({ default: fallback }))]);
  model.forgetLayout();
  klass.singleton.addMethod(method(pluralize(name), 0, 0, () => frozen(indifferentHash(rt, stringHash(rt, mapping)))));
  const affix = (key: string) => (option(key) === true ? [name] : truthy(option(key)) ? [rt.toS(option(key))] : []);
  for (const [label, value] of mapping) {
    const called = [...affix("prefix"), label.replace(/[^\w\u0080-\uffff]+/g, "_"), ...affix("suffix")].join("_");
    if (option("instance_methods") !== false) {
      if (isDangerous(`${called}?`))
        throw rt.error(
          "ArgumentError",
          `You tried to define an enum named "${name}" on the model "${model.name}", but this will generate a instance method "${called}?", which is already defined by Active Record.`,
        );
      generatedModule(model)
        .addMethod(method<RRecord>(`${called}?`, 0, 0, (_rt, { host }) => host.fetch(name) === label))
        .addMethod(
          method<RRecord>(`${called}!`, 0, 0, (_rt, self) =>
            rt.send(self, "update!", [stringHash(rt, [[name, value]])]),
          ),
        );
    }
    if (option("scopes") === false) continue;
    defineScope(rt, model, called, (all) => wrapRelation(all.whereColumn(name, value)));
    defineScope(rt, model, `not_${called}`, (all) => wrapRelation(all.where(new Map([[name, value]]), true)));
  }
  if (!truthy(validate)) return;
  const rule = new RHash(validate instanceof RHash ? validate : []).set(sym("in"), [...mapping.keys()].map(str));
  rt.send(klass, "validates_inclusion_of", [sym(name), rule]);
}

export const SCOPE_MACROS = methods<RModule>({
  "scope 2": (rt, klass, [name, body], block) => {
    if (!rt.respondsTo(body, "call")) throw rt.error("ArgumentError", "The scope body needs to be callable.");
    const extension = block && moduleFrom(rt, block);
    defineScope(rt, modelOf(klass), toName(rt, name), (all, args) => {
      const value =
        body instanceof RProc
          ? body.instanceExec(wrapRelation(all), args)
          : all.model.scoping.within(all, () => rt.send(body, "call", args));
      const scope = truthy(value) ? value : wrapRelation(all);
      return extension ? rt.send(scope, "extending", [extension]) : scope;
    });
  },
  "private: default_scope 0..1 all_queries:": (rt, klass, [given = null], block, keywords) => {
    const body = block ?? given;
    if (relationIn(body) || !rt.respondsTo(body, "call"))
      throw rt.error("ArgumentError", "Support for calling #default_scope without a block is removed.");
    const scope = scopeFrom(rt, body);
    addDefaultScope(modelOf(klass), scope, truthy(keywords.get("all_queries")));
  },
  "all 0 all_queries:": (_rt, klass) => wrapRelation(modelOf(klass).all()),
  unscoped: (_rt, klass, _args, block) => {
    const model = modelOf(klass);
    return block ? model.scoping.within(model.unscoped(), () => block.call()) : wrapRelation(model.unscoped());
  },
  "enum 1..3": (rt, klass, args) => {
    const model = modelOf(klass);
    const [[name, values], options] =
      args.length === 2 && !Array.isArray(args[1]) ? [args, new RHash()] : splitOptions(args);
    if (name !== undefined) {
      defineEnum(rt, model, toName(rt, name), values ?? null, (key) => options.option(key) ?? null);
      return;
    }
    if (!model.database.traits.hasKeywordEnums && !bridgeOf(rt).skipsUnsupported) {
      throw rt.error("ArgumentError", "wrong number of arguments (given 0, expected 1..2)");
    }
    for (const [key, own] of options.pairs()) {
      if (!toName(rt, key).startsWith("_"))
        defineEnum(rt, model, toName(rt, key), own, (option) => options.option(`_${option}`) ?? null);
    }
  },
});
