import { camelize, demodulize, singularize, tableize, underscore } from "../../active-record/inflector.ts";
import type { AssociationInfo, ModelInfo, TableInfo } from "../result.ts";
import { Graph } from "./graph.ts";
import { rubyBlock, rubyCall, rubySymbol, symbol } from "./ruby-code.ts";

const CLASS_NAME = /^[A-Z]\w*(?:::[A-Z]\w*)*$/;

/**
 * The simplest classes that make sense of associations whose targets were left out, as Ruby; "" if none was.
 * With `tables`, only classes that have a table are supplied.
 */
export function missingModels(models: ModelInfo[], tables: TableInfo[] | null): string {
  const graph = new Graph(models, []);
  const missing = new Map<string, Map<string, string>>();
  const supply = (className: string | null | undefined) => {
    const name = className?.replace(/^::/, "") ?? "";
    if (!CLASS_NAME.test(name) || graph.model(name)) return undefined;
    if (tables && !tables.some((table) => table.name === tableize(demodulize(name)))) return undefined;
    if (!missing.has(name)) missing.set(name, new Map());
    return missing.get(name);
  };

  for (const { owner, association } of graph.declarations()) {
    const { through, className, name } = association;
    if (through === undefined) {
      const lines = supply(className);
      if (association.macro === "has_many" || association.macro === "has_one") addInverse(lines, owner, association);
      continue;
    }
    const join = owner.associations.find((each) => each.name === through);
    if (!join || join.through || graph.model(join.className)) continue;
    const source = association.source ?? singularize(name);
    const target = association.sourceType ?? className ?? camelize(singularize(source));
    const macro = source === singularize(source) ? "belongs_to" : "has_many";
    const line = rubyCall(macro, [rubySymbol(source)], {
      polymorphic: association.sourceType ? true : undefined,
      class_name: association.sourceType || target === camelize(singularize(source)) ? undefined : target,
    });
    supply(join.className)?.set(source, line);
    supply(target);
  }

  const namespaces = new Set([...missing.keys()].flatMap(namespacesOf));
  const modules = [...namespaces].filter((name) => !graph.model(name) && !missing.has(name));
  const classes = [...missing].sort(([a], [b]) => namespacesOf(a).length - namespacesOf(b).length);
  return [
    ...modules.map((name) => `module ${name}; end\n`),
    ...classes.map(([name, lines]) => `${rubyBlock(`class ${name} < ApplicationRecord`, [...lines.values()])}\n`),
  ].join("");
}

/** `A` and `A::B`, for `A::B::C`. */
export function namespacesOf(name: string): string[] {
  const parts = name.split("::");
  return parts.slice(1).map((_, index) => parts.slice(0, index + 1).join("::"));
}

function addInverse(lines: Map<string, string> | undefined, owner: ModelInfo, association: AssociationInfo): void {
  const key = association.foreignKey;
  if (!lines || !key) return;
  const name =
    association.as ??
    association.inverseOf ??
    (key.endsWith("_id") ? key.slice(0, -3) : underscore(demodulize(owner.name)));
  const line = rubyCall("belongs_to", [rubySymbol(name)], {
    polymorphic: association.as ? true : undefined,
    class_name: association.as || camelize(name) === owner.name ? undefined : owner.name,
    foreign_key: key === `${name}_id` ? undefined : symbol(key),
    primary_key:
      association.primaryKey && association.primaryKey !== owner.primaryKey
        ? symbol(association.primaryKey)
        : undefined,
    optional: true,
  });
  if (!lines.has(name)) lines.set(name, line);
}
