import { singularize, tableize } from "../../../active-record/inflector.ts";
import {
  asKeywords,
  constantAt,
  method,
  methods,
  RHash,
  type RModule,
  splitOptions,
  str,
  sym,
  toName,
  type Value,
} from "../../../ruby/index.ts";
import { modelOf } from "../bridge.ts";
import { namesFrom, toRuby } from "../convert.ts";
import { type RRecord, wrapRelation } from "../peers.ts";
import { defineScope } from "./scopes.ts";

/** `delegated_type`: a polymorphic `belongs_to`, with a scope and readers for each of its types. */
export const DELEGATED_TYPE_MACRO = methods<RModule>({
  "delegated_type 2": (rt, klass, args) => {
    const [[given = null], written] = splitOptions(args);
    const role = toName(rt, given);
    const options = new RHash(written).set(sym("polymorphic"), true);
    const types = namesFrom(rt, options.delete(sym("types")));
    rt.send(klass, "belongs_to", [given, options.delete(sym("scope")) ?? null, asKeywords(options)]);
    const model = modelOf(klass);
    const { foreignKey = "", foreignType } = model.reflections.get(role) ?? {};
    const typeOf = (self: RRecord) => self.host.fetch(foreignType ?? "");
    const define = (name: string, body: (self: RRecord) => Value) =>
      klass.addMethod(method<RRecord>(name, 0, 0, (_rt, self) => body(self)));
    klass.singleton.addMethod(method(`${role}_types`, 0, 0, () => types.map(str)));
    define(`${role}_class`, (self) => constantAt(rt.object, String(typeOf(self))));
    for (const type of types) {
      const plural = tableize(type).replaceAll("/", "_");
      const singular = singularize(plural);
      defineScope(rt, model, plural, (all) => wrapRelation(all.whereColumn(foreignType ?? "", type)));
      define(`${singular}?`, (self) => typeOf(self) === type);
      define(singular, (self) => (typeOf(self) === type ? rt.send(self, role) : null));
      define(`${singular}_id`, (self) => (typeOf(self) === type ? toRuby(rt, self.host.fetch(foreignKey)) : null));
    }
  },
});
