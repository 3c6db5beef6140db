/** What `destroyed_by_association`, `reflect_on_association` and `proxy_association` give. */

import type { Association } from "../../active-record/associations/association.ts";
import { CollectionAssociation } from "../../active-record/associations/collection-association.ts";
import { joinTableOf } from "../../active-record/associations/declarations/has-and-belongs-to-many.ts";
import type { SingularAssociation } from "../../active-record/associations/singular-association.ts";
import { camelize, pluralize } from "../../active-record/inflector.ts";
import { counterColumn } from "../../active-record/reflection/counters.ts";
import { Reflection } from "../../active-record/reflection/reflection.ts";
import { ThroughReflection } from "../../active-record/reflection/through-reflection.ts";
import { methods, RHash, RHost, type Runtime, sym, unsupported, type Value } from "../../ruby/index.ts";
import { toRuby } from "./convert.ts";
import { classOf, wrapRecord, wrapRelation } from "./peers.ts";

/** The options of each association as the reader wrote them. */
export const WRITTEN_OPTIONS = new WeakMap<Reflection, RHash>();
const peers = new WeakMap<Reflection, RHost<Reflection>>();

/** Rails' objects here have very many methods; any but the implicit conversions may exist. */
export const mayHaveAny = (name: string): boolean =>
  !/^(to_(ary|a|str|hash|proc|int)|each|empty\?|call|id|coerce)$/.test(name);

export function wrapReflection(rt: Runtime, reflection: Reflection): RHost<Reflection> {
  let peer = peers.get(reflection);
  if (!peer) {
    const kind = reflection.isThrough ? "Through" : camelize(reflection.macro);
    const klass = rt.defineClass(`ActiveRecord::Reflection::${kind}Reflection`, {
      methods: REFLECTION_METHODS,
      mayHave: mayHaveAny,
    });
    peer = new RHost(klass, reflection);
    peers.set(reflection, peer);
  }
  return peer;
}

export function reflectionIn(value: Value): Reflection | null {
  if (value === null) return null;
  if (value instanceof RHost && value.host instanceof Reflection) return value.host;
  throw unsupported("Anything but a reflection as `destroyed_by_association`");
}

const REFLECTION_METHODS = methods<RHost<Reflection>>({
  name: (_rt, { host }) => sym(host.name),
  plural_name: (_rt, { host }) => pluralize(host.name),
  macro: (_rt, { host }) => sym(host.macro),
  active_record: (_rt, { host }) => classOf(host.model),
  klass: (_rt, { host }) => classOf(host.klass),
  class_name: (_rt, { host }) => host.className,
  table_name: (_rt, { host }) => host.klass.tableName,
  foreign_key: (_rt, { host }) => host.foreignKey,
  foreign_type: (_rt, { host }) => host.foreignType,
  type: (_rt, { host }) => host.type,
  join_table: (_rt, { host }) => joinTableOf(host),
  counter_cache_column: (_rt, { host }) => counterColumn(host),
  options: (_rt, { host }) => WRITTEN_OPTIONS.get(host.declared) ?? new RHash(),
  "collection?": (_rt, { host }) => host.isCollection,
  "belongs_to?": (_rt, { host }) => host.isBelongsTo,
  "has_one?": (_rt, { host }) => host.isHasOne,
  "polymorphic?": (_rt, { host }) => host.options.polymorphic,
  "through_reflection?": (_rt, { host }) => host.isThrough,
  through_reflection: (rt, { host }) => (host instanceof ThroughReflection ? wrapReflection(rt, host.through) : null),
  source_reflection: (rt, { host }) => wrapReflection(rt, host.source),
  inverse_of: (rt, { host }) => host.inverse && wrapReflection(rt, host.inverse),
  inspect: () => {
    throw unsupported("Inspecting a reflection");
  },
});

export function wrapAssociation(rt: Runtime, association: Association): Value {
  const { reflection } = association;
  const name = `ActiveRecord::Associations::${camelize(reflection.macro)}${reflection.isThrough ? "Through" : ""}Association`;
  association.peer ??= new RHost(
    rt.defineClass(name, { methods: ASSOCIATION_METHODS, mayHave: mayHaveAny }),
    association,
  );
  return association.peer as Value;
}

type Either = CollectionAssociation | SingularAssociation;

const ASSOCIATION_METHODS = methods<RHost<Either>>({
  owner: (_rt, { host }) => wrapRecord(host.owner),
  reflection: (rt, { host }) => wrapReflection(rt, host.reflection),
  options: (_rt, { host }) => WRITTEN_OPTIONS.get(host.reflection.declared) ?? new RHash(),
  klass: (_rt, { host }) => (host.hasKlass ? classOf(host.klass) : null),
  target: (rt, { host }) => toRuby(rt, host.target),
  load_target: (rt, { host }) => toRuby(rt, host.loadTarget()),
  reader: (rt, { host }) => toRuby(rt, host.reader()),
  scope: (_rt, { host }) => wrapRelation(host.scope()),
  "loaded?": (_rt, { host }) => host.isLoaded,
  "stale_target?": (_rt, { host }) => host.isStale,
  reset: (_rt, { host }) => host.reset(),
  reload: (_rt, self) => {
    self.host.reload();
    return self.host instanceof CollectionAssociation || self.host.target ? self : null;
  },
  inspect: () => {
    throw unsupported("Inspecting an association");
  },
});
