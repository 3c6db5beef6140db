/** The Ruby objects that stand for records and relations. Each is made once, when Ruby first sees it. */

import { CollectionProxy } from "../../active-record/associations/collection-proxy.ts";
import type { Model } from "../../active-record/model.ts";
import type { ModelRecord } from "../../active-record/record/record.ts";
import type { Relation } from "../../active-record/relation/relation.ts";
import { applyScope, scopeForAssociation } from "../../active-record/relation/scoping.ts";
import { RHost, RModule, unsupported } from "../../ruby/index.ts";
import { defineAttributeMethods } from "./record/attribute-methods.ts";

export type RRecord = RHost<ModelRecord>;
export type RRelation = RHost<Relation>;

export function classOf(model: Model): RModule {
  if (model.peer instanceof RModule) return model.peer;
  throw unsupported("The hidden join model of has_and_belongs_to_many");
}

export function wrapRecord(record: ModelRecord): RRecord {
  if (!record.peer) {
    defineAttributeMethods(record.model);
    record.peer = new RHost(classOf(record.model), record);
  }
  return record.peer as RRecord;
}

export const wrapRecords = (records: readonly ModelRecord[] | null) => records?.map(wrapRecord) ?? null;

const relationClasses = new WeakMap<object, Map<object, RModule>>();

function derivedClass(parent: RModule, key: object, make: (klass: RModule) => void): RModule {
  const derived = relationClasses.get(parent) ?? new Map<object, RModule>();
  relationClasses.set(parent, derived);
  let klass = derived.get(key);
  if (!klass) {
    klass = new RModule(parent.runtime, "class", parent);
    klass.native = true;
    make(klass);
    derived.set(key, klass);
  }
  return klass;
}

function extensionsOf(relation: Relation): readonly object[] {
  if (!(relation instanceof CollectionProxy)) return relation.values.extensions;
  const { klass, options, owner } = relation.association;
  const declared = options.scope ? applyScope(options.scope, klass.unscoped(), owner).values.extensions : [];
  return [...scopeForAssociation(klass.unscoped()).values.extensions, ...(options.extensions ?? []), ...declared];
}

function relationClass(relation: Relation): RModule {
  const { model, association } = relation;
  const isProxy = relation instanceof CollectionProxy;
  const name = `ActiveRecord::${isProxy ? "Associations::CollectionProxy" : association ? "AssociationRelation" : "Relation"}`;
  const own = derivedClass(classOf(model).runtime.classNamed(name), model, (klass) => {
    klass.name = `${model.name}::${name.replaceAll("::", "_")}`;
  });
  return extensionsOf(relation).reduce<RModule>(
    (parent, extension) =>
      derivedClass(parent, extension, (klass) => {
        klass.name = parent.name;
        klass.include(extension as RModule);
      }),
    own,
  );
}

export function wrapRelation(relation: Relation): RRelation {
  relation.peer ??= new RHost(relationClass(relation), relation);
  return relation.peer as RRelation;
}
