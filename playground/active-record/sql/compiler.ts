import type { Value } from "../attributes/values.ts";
import type { Traits } from "../traits.ts";
import {
  type Assignment,
  type ColumnRef,
  type Expression,
  isBound,
  type Join,
  type Predicate,
  type Select,
  type TableRef,
  type Target,
} from "./nodes.ts";
import { quoteName, quoteTable, quoteValue } from "./quoting.ts";

const UPDATE_ALIAS = "__active_record_update_alias";

/** Spells queries as Rails' SQLite adapter does. */
export class Compiler {
  private readonly traits: Traits;
  private readonly placeholders: boolean;

  /** @param placeholders write `?` for each value, as Rails' error messages do */
  constructor(traits: Traits, placeholders = false) {
    this.traits = traits;
    this.placeholders = placeholders;
  }

  select(query: Select): string {
    const { from, group, having, order, limit = null, offset = null, comments } = query;
    let sql = `SELECT ${query.distinct ? "DISTINCT " : ""}${this.list(query.projections)} FROM `;
    sql += "subquery" in from ? `(${this.select(from.subquery)})${this.beforeAlias}${from.as}` : this.table(from);
    sql += this.joins(query.joins) + this.where(query.where);
    if (group?.length) sql += ` GROUP BY ${this.list(group)}`;
    if (having?.length) sql += ` HAVING ${this.conjunction(having)}`;
    for (const comment of comments ?? []) sql += ` /* ${comment} */`;
    if (order?.length) sql += ` ORDER BY ${this.list(order)}`;
    if (limit !== null || offset !== null) sql += ` LIMIT ${limit ?? -1}`;
    if (offset !== null) sql += ` OFFSET ${offset}`;
    return query.lock ? `${sql} ` : sql;
  }

  insert(table: string, columns: readonly string[], values: readonly Value[], returning: readonly string[]): string {
    const body = columns.length
      ? `(${columns.map(quoteName).join(", ")}) VALUES (${this.values(values)})`
      : "DEFAULT VALUES";
    const tail = returning.length ? ` RETURNING ${returning.map(quoteName).join(", ")}` : "";
    return `INSERT INTO ${quoteTable(table)} ${body}${tail}`;
  }

  update(target: Target, assignments: readonly Assignment[]): string {
    const { from, key, joins } = target;
    const set = assignments
      .map((one) => (typeof one === "string" ? one : `${quoteName(one[0])} = ${this.expression(one[1])}`))
      .join(", ");
    if (this.traits.updatesJoinsWithFrom && key && joins?.length && !isBounded(target) && !target.having?.length) {
      const sameRow: Predicate = { kind: "link", column: key, other: { ...key, table: UPDATE_ALIAS } };
      const source = this.table(from) + this.joins(joins) + this.where([...(target.where ?? []), sameRow]);
      return `UPDATE ${this.table({ ...from, as: UPDATE_ALIAS })} SET ${set} FROM ${source}`;
    }
    return `UPDATE ${this.table(from)} SET ${set}${this.rowsOf(target)}`;
  }

  delete(target: Target): string {
    return `DELETE FROM ${this.table(target.from)}${this.rowsOf(target)}`;
  }

  conjunction(predicates: readonly Predicate[]): string {
    return predicates.map((one) => this.predicate(one)).join(" AND ");
  }

  expression(node: Expression): string {
    switch (node.kind) {
      case "column":
        return this.column(node);
      case "raw":
        return node.sql;
      case "value":
        return this.value(node.value);
      case "star":
        return `${quoteTable(node.table)}.*`;
      case "aggregate":
        return `${node.name}(${node.distinct ? "DISTINCT " : ""}${this.expression(node.of)})`;
      case "aliased":
        return `${this.expression(node.of)} AS ${node.as}`;
      case "ordered":
        return `${this.expression(node.by)} ${node.descending ? "DESC" : "ASC"}`;
      case "increment": {
        const counter = this.traits.qualifiesCounterColumn ? this.column(node.column) : quoteName(node.column.name);
        return `COALESCE(${counter}, 0) ${node.subtracts ? "-" : "+"} ${this.value(node.by)}`;
      }
    }
  }

  value(value: Value): string {
    return this.placeholders ? "?" : quoteValue(value, this.traits);
  }

  private predicate(node: Predicate): string {
    switch (node.kind) {
      case "compare":
        return `${this.column(node.column)} ${node.operator} ${this.value(node.value)}`;
      case "null":
        return `${this.column(node.column)} IS ${node.negated ? "NOT " : ""}NULL`;
      case "in":
        if (node.given.length === 0) return node.negated ? "1=1" : "1=0";
        return `${this.column(node.column)} ${node.negated ? "NOT IN" : "IN"} (${this.values(node.values)})`;
      case "subquery":
        return `${this.column(node.column)} ${node.negated ? "NOT IN" : "IN"} (${this.select(node.query)})`;
      case "between":
        return `${this.column(node.column)} BETWEEN ${this.value(node.from)} AND ${this.value(node.to)}`;
      case "link":
        return `${this.column(node.column)} = ${this.column(node.other)}`;
      case "fragment":
        return node.bare && !isBound(node.pieces) ? this.fragment(node.pieces) : `(${this.fragment(node.pieces)})`;
      case "and":
        return this.conjunction(node.of);
      case "or":
        return node.of.map((one) => this.predicate(one)).join(" OR ");
      case "not":
        return `NOT (${this.predicate(node.of.kind === "fragment" ? { ...node.of, bare: true } : node.of)})`;
      case "group":
        return `(${this.predicate(node.of)})`;
    }
  }

  fragment(pieces: readonly (string | Value[])[]): string {
    return pieces.map((piece) => (typeof piece === "string" ? piece : this.values(piece))).join("");
  }

  /** SQLite's UPDATE and DELETE take no join, order or limit, so those go into a subquery. */
  private rowsOf(target: Target): string {
    const { key } = target;
    if (!key || !(target.joins?.length || isBounded(target))) return this.where(target.where);
    const rows = this.select({ ...target, projections: [key], distinct: false, lock: false, comments: [] });
    return ` WHERE (${this.column(key)}) IN (${rows})`;
  }

  private where(predicates: readonly Predicate[] = []): string {
    return predicates.length ? ` WHERE ${this.conjunction(predicates)}` : "";
  }

  private joins(joins: readonly Join[] = []): string {
    return joins
      .map((join) =>
        join.kind === "sql"
          ? ` ${[join.sql, ...join.on.map((one) => this.predicate(one))].join(" AND ")}`
          : ` ${join.outer ? "LEFT OUTER" : "INNER"} JOIN ${this.table(join.table)} ON ${this.conjunction(join.on)}`,
      )
      .join("");
  }

  private get beforeAlias(): string {
    return this.traits.writesAsBeforeAlias ? " AS " : " ";
  }

  private table({ name, as }: TableRef): string {
    if (name === as) return quoteTable(name);
    return `${quoteTable(name)}${this.beforeAlias}${quoteTable(as)}`;
  }

  private column({ table, name }: ColumnRef): string {
    return `${quoteTable(table)}.${quoteName(name)}`;
  }

  private list(nodes: readonly Expression[]): string {
    return nodes.map((node) => this.expression(node)).join(", ");
  }

  private values(values: readonly Value[]): string {
    return values.length ? values.map((value) => this.value(value)).join(", ") : "NULL";
  }
}

const isBounded = ({ limit, offset, order }: Target) => (limit ?? offset ?? null) !== null || Boolean(order?.length);
