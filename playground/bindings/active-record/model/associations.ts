/** `belongs_to`, `has_one`, `has_many`, `has_and_belongs_to_many` and `accepts_nested_attributes_for`. */
import type { BelongsToAssociation } from "../../../active-record/associations/belongs-to-association.ts";
import type { CollectionAssociation } from "../../../active-record/associations/collection-association.ts";
import { declareAssociation } from "../../../active-record/associations/declarations/declare.ts";
import { declareHasAndBelongsToMany } from "../../../active-record/associations/declarations/has-and-belongs-to-many.ts";
import type { SingularAssociation } from "../../../active-record/associations/singular-association.ts";
import { singularize } from "../../../active-record/inflector.ts";
import type { Model } from "../../../active-record/model.ts";
import {
  acceptNestedAttributes,
  allBlank,
  type NestedAttributesOptions,
} from "../../../active-record/record/nested-attributes.ts";
import type { Reflection } from "../../../active-record/reflection/reflection.ts";
import type { AssociationMacro } from "../../../active-record/trace/descriptions.ts";
import {
  method,
  methods,
  type NativeBody,
  RHash,
  type RModule,
  RProc,
  RSymbol,
  type Runtime,
  splitOptions,
  sym,
  toInt,
  toName,
  truthy,
  type Value,
} from "../../../ruby/index.ts";
import { modelOf } from "../bridge.ts";
import { assertValidKeys, attributesFrom, stringHash, toRuby } from "../convert.ts";
import { type RRecord, wrapRecord } from "../peers.ts";
import { generatedModule, generatedWriter, isDangerous } from "../record/attribute-methods.ts";
import { WRITTEN_OPTIONS } from "../reflection.ts";
import { indifferentHash } from "../support-values.ts";
import { associationOptions } from "./association-options.ts";
import { configuring } from "./construction.ts";

function exposeWriter(rt: Runtime, model: Model, name: string): void {
  generatedModule(model).addMethod(
    generatedWriter(rt, name, (record, value) => model.settings.writers.get(name)?.(record, value)),
  );
}

function exposeAssociation(
  rt: Runtime,
  model: Model,
  { name, isCollection, isBelongsTo, isPolymorphic }: Reflection,
): void {
  const module = generatedModule(model);
  const define = <A>(
    called: string,
    max: number,
    body: (association: A, args: Value[], block: RProc | null) => unknown,
  ) =>
    module.addMethod(
      method<RRecord>(called, 0, max, (_rt, { host }, args, block) =>
        toRuby(rt, body(host.association(name) as A, args, block)),
      ),
    );
  define<SingularAssociation>(name, 0, (association) => association.reader());
  exposeWriter(rt, model, name);
  if (isCollection) {
    module.addMethod(
      method<RRecord>(`${singularize(name)}_ids`, 0, 0, (_rt, { host }) => {
        const ids = (host.association(name) as CollectionAssociation).idsReader();
        // Rails hands out its cached array itself, so `tag_ids << 3` changes what is read next, and no row.
        return ids.every((id) => typeof id === "number") ? ids : toRuby(rt, ids);
      }),
    );
    exposeWriter(rt, model, `${singularize(name)}_ids`);
    return;
  }
  define<SingularAssociation>(`reload_${name}`, 0, (association) => association.reload());
  define<SingularAssociation>(`reset_${name}`, 0, (association) => {
    association.reset();
    // Rails gives the value of its last assignment.
    return isBelongsTo ? false : null;
  });
  if (isBelongsTo) {
    define<BelongsToAssociation>(`${name}_changed?`, 0, (association) => association.targetChanged);
    define<BelongsToAssociation>(
      `${name}_previously_changed?`,
      0,
      (association) => association.targetChangedInLastSave,
    );
  }
  if (isPolymorphic) return;
  define<SingularAssociation>(`build_${name}`, 1, (association, [given], block) =>
    association.build(attributesFrom(rt, given), configuring(block)),
  );
  for (const bang of ["", "!"]) {
    define<SingularAssociation>(`create_${name}${bang}`, 1, (association, [given], block) =>
      association.create(attributesFrom(rt, given), bang === "!", configuring(block)),
    );
  }
}

const declaring =
  (macro: AssociationMacro): NativeBody<RModule> =>
  (rt, klass, args, block) => {
    const model = modelOf(klass);
    const [[name = null, scope = null, ...extra], written] = splitOptions(args);
    if (extra.length > 0)
      throw rt.error("ArgumentError", `wrong number of arguments (given ${args.length}, expected 1..2)`);
    if (!(name instanceof RSymbol)) throw rt.error("ArgumentError", "association names must be a Symbol");
    if (isDangerous(name.name)) {
      throw rt.error(
        "ArgumentError",
        `You tried to define an association named ${name.name} on the model ${model.name}, but this will conflict with a method ${name.name} already defined by Active Record. Please choose a different association name.`,
      );
    }
    const options = associationOptions(rt, model, { macro, scope, written, block });
    const reflection =
      macro === "has_and_belongs_to_many"
        ? declareHasAndBelongsToMany(model, name.name, options)
        : declareAssociation(model, macro, name.name, options);
    WRITTEN_OPTIONS.set(reflection.declared, new RHash(written));
    exposeAssociation(rt, model, reflection);
  };

function rejection(rt: Runtime, rule: Value): NestedAttributesOptions["rejectIf"] {
  if (rule === sym("all_blank")) return allBlank;
  if (!(rule instanceof RProc || rule instanceof RSymbol)) return undefined;
  return (owner, fields) => {
    const attributes = indifferentHash(rt, stringHash(rt, fields));
    const self = wrapRecord(owner);
    const rejects =
      rule instanceof RProc
        ? rule.call(attributes)
        : rt.send(self, rule.name, rt.findMethod(self, rule.name)?.arity === 0 ? [] : [attributes]);
    // A common idiom sets `_destroy` here, so what the rule changed is kept.
    fields.clear();
    for (const [name, value] of attributesFrom(rt, attributes)) fields.set(name, value);
    return truthy(rejects);
  };
}

function limiting(rt: Runtime, limit: Value): NestedAttributesOptions["limit"] {
  return (owner) => {
    const value =
      limit instanceof RSymbol ? rt.send(wrapRecord(owner), limit.name) : limit instanceof RProc ? limit.call() : limit;
    return truthy(value) ? toInt(rt, value) : null;
  };
}

export const ASSOCIATION_MACROS = methods<RModule>({
  "belongs_to 1..3": declaring("belongs_to"),
  "has_one 1..3": declaring("has_one"),
  "has_many 1..3": declaring("has_many"),
  "has_and_belongs_to_many 1..3": declaring("has_and_belongs_to_many"),
  "accepts_nested_attributes_for 0..": (rt, klass, args) => {
    const model = modelOf(klass);
    const [names, written] = splitOptions(args);
    assertValidKeys(rt, written, ["allow_destroy", "reject_if", "limit", "update_only"]);
    for (const name of names.map((one) => toName(rt, one))) {
      acceptNestedAttributes(model, name, {
        allowDestroy: truthy(written.option("allow_destroy")),
        updateOnly: truthy(written.option("update_only")),
        rejectIf: rejection(rt, written.option("reject_if") ?? null),
        limit: limiting(rt, written.option("limit") ?? null),
      });
      const reflection = model.reflections.get(name);
      if (reflection) WRITTEN_OPTIONS.get(reflection.declared)?.set(sym("autosave"), true);
      exposeWriter(rt, model, `${name}_attributes`);
    }
  },
});
