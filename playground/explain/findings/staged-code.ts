/** The Ruby of a staged scenario's classes. */
import { camelize, demodulize, singularize, underscore } from "../../active-record/inflector.ts";
import type { Declared, Graph } from "../../scenario/infer/graph.ts";
import { namespacesOf } from "../../scenario/infer/missing-models.ts";
import { rubyBlock, rubyCall, rubySymbol, symbol } from "../../scenario/infer/ruby-code.ts";
import type { ModelInfo } from "../../scenario/result.ts";

/** A class's statements, each under a key by which a later one replaces it. */
export type ClassLines = Map<string, { order: number; text: string }>;

/** An association with only the options that its name does not imply. */
export function declarationOf({ owner, association }: Declared, scope?: string): string {
  const { macro, name, className, foreignKey, through, as, source } = association;
  const unless = (value: string | null | undefined, usual: string) =>
    value && value !== usual ? symbol(value) : undefined;
  const base = macro === "belongs_to" ? name : (as ?? underscore(demodulize(owner.name)));
  const usualClass = camelize(macro.includes("many") ? singularize(name) : name);
  return rubyCall(macro, [rubySymbol(name), ...(scope ? [scope] : [])], {
    through: unless(through, ""),
    source: through && source !== name ? unless(source, singularize(name)) : undefined,
    source_type: association.sourceType,
    class_name: through || !className || className === usualClass ? undefined : className,
    polymorphic: association.polymorphic,
    as: unless(as, ""),
    join_table: association.joinTable,
    foreign_key: unless(foreignKey, `${base}_id`),
    foreign_type: through ? undefined : unless(association.foreignType, `${base}_type`),
    association_foreign_key: unless(association.associationForeignKey, `${underscore(demodulize(className ?? ""))}_id`),
    optional: (macro === "belongs_to" && association.optional !== false) || undefined,
    dependent: unless(association.dependent, ""),
  });
}

/** Each class after its namespaces and its superclass. */
export function classesOf(graph: Graph, classes: Map<ModelInfo, ClassLines>): string {
  const written = new Map<string, string>();
  const write = (name: string) => {
    if (written.has(name)) return;
    const model = [...classes.keys()].find((each) => each.name === name);
    const parent = model && graph.lineage(model)[1]?.name;
    for (const earlier of [...namespacesOf(name), ...(parent ? [parent] : [])]) write(earlier);
    const lines = [...((model && classes.get(model)?.values()) ?? [])].sort((a, b) => a.order - b.order);
    const opening = model ? `class ${name} < ${parent ?? "ApplicationRecord"}` : `module ${name}`;
    written.set(
      name,
      lines.length > 0
        ? rubyBlock(
            opening,
            lines.map(({ text }) => text),
          )
        : `${opening}; end`,
    );
  };
  for (const { name } of classes.keys()) write(name);
  return `${[...written.values()].join("\n\n")}\n`;
}
