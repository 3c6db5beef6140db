import { isAttributes, Keyword, RawSql, toMap } from "../attributes/values.ts";
import { argumentError, NotCovered, recordError } from "../errors.ts";
import { column, type Expression, raw } from "../sql/nodes.ts";
import { quoteTable } from "../sql/quoting.ts";
import type { Relation } from "./relation.ts";
import { refuseRawSql } from "./sql-fragments.ts";

/** A column of the model, `table.column`, or else SQL as it was given. A symbol is always a name. */
export function fieldOf(relation: Relation, field: unknown): Expression {
  const text = field instanceof RawSql ? field.sql : field instanceof Keyword ? field.name : field;
  if (typeof text !== "string") throw new NotCovered("Only names and SQL strings are covered as columns of a query");
  const name = relation.model.settings.aliases.get(text) ?? text;
  if (relation.model.layout.columns.has(name)) return column(relation.table.as, name);
  const [, table, own] = /^((?:\w+\.)?\w+)\.(\w+)$/.exec(name) ?? [];
  if (table && own) return column(table, own);
  return raw(field instanceof Keyword ? quoteTable(name) : name);
}

/** The terms of `order(:title, id: :desc)`, and the tables that they name. */
export function orderTerms(relation: Relation, terms: readonly unknown[]): { order: Expression[]; tables: string[] } {
  const tables: string[] = [];
  const noteTable = (text: string) => tables.push(...(/^\W?(\w+)\W?\./.exec(text)?.slice(1) ?? []));
  const ordered = (name: string, direction: unknown): Expression => {
    if (!/^(asc|desc|ASC|DESC)$/.test(String(direction))) {
      throw argumentError(
        `Direction "${direction}" is invalid. Valid directions are: [:asc, :desc, :ASC, :DESC, "asc", "desc", "ASC", "DESC"]`,
      );
    }
    noteTable(name);
    return { kind: "ordered", by: fieldOf(relation, new Keyword(name)), descending: /desc/i.test(String(direction)) };
  };
  const given = terms.flat().filter((term) => term !== null && term !== "");
  refuseRawSql(given, "order");
  const order = given.flatMap((term): Expression[] => {
    if (term instanceof Keyword) return [ordered(term.name, "asc")];
    if (isAttributes(term)) {
      return [...toMap(term)].flatMap(([name, direction]) =>
        isAttributes(direction)
          ? [...toMap(direction)].map(([own, nested]) => ordered(`${name}.${own}`, nested))
          : [ordered(name, direction)],
      );
    }
    const sql = term instanceof RawSql ? term.sql : term;
    if (typeof sql !== "string") throw new NotCovered("This kind of order is not covered");
    noteTable(sql);
    return [raw(sql)];
  });
  return { order, tables };
}

export function reversed(relation: Relation): Expression[] {
  const { order } = relation.values;
  if (order.length === 0) {
    if (relation.model.primaryKey) return [{ kind: "ordered", by: relation.keyColumn, descending: true }];
    throw recordError(
      "IrreversibleOrderError",
      "Relation has no current order and table has no primary key to be used as default order",
    );
  }
  return order.flatMap((term): Expression[] => {
    if (term.kind === "ordered") return [{ ...term, descending: !term.descending }];
    if (term.kind !== "raw") return [{ kind: "ordered", by: term, descending: true }];
    const parts = term.sql.split(",").map((part) => part.trim());
    const unbalanced = parts.some((part) => part.split("(").length !== part.split(")").length);
    if (unbalanced || /\bnulls\s+(first|last)\b/i.test(term.sql)) {
      throw recordError("IrreversibleOrderError", `Order ${JSON.stringify(term.sql)} cannot be reversed automatically`);
    }
    return parts.map((part) =>
      raw(/\sdesc$/i.test(part) ? part.replace(/\sdesc$/i, " ASC") : `${part.replace(/\sasc$/i, "")} DESC`),
    );
  });
}

/** The relation in the order that `first` and `last` assume. */
export function withDefaultOrder(relation: Relation): Relation {
  const { model } = relation;
  if (relation.values.order.length > 0) return relation;
  const names = [...new Set([model.settings.implicitOrderColumn, model.primaryKey])].filter((name) => name !== null);
  if (names.length === 0 && model.database.traits.finderNeedsOrder) {
    throw recordError(
      "MissingRequiredOrderError",
      `Relation has no order values, and ${model.name} has no order columns to use as a default. Set at least one of \`implicit_order_column\`, \`query_constraints\` or \`primary_key\` on the model when no \`order \`is specified on the relation.`,
    );
  }
  return relation.with({
    order: names.map((name) => ({ kind: "ordered", by: column(relation.table.as, name), descending: false })),
  });
}
