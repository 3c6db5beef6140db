/** Writes planned rows as Ruby, each parent before its children. */

import { typeOf } from "../../../active-record/schema/column-types.ts";
import { quoteText } from "../../../active-record/schema/names.ts";
import { quoteName } from "../../../active-record/sql/quoting.ts";
import type { ModelInfo } from "../../result.ts";
import { columnOf } from "../graph.ts";
import { type RubyValue, rubyBlock, rubyPairs, rubyString, rubyValue } from "../ruby-code.ts";
import { addTo } from "../source/outline.ts";
import { countsByItself, keyOf, type PlannedRow, TIMESTAMP } from "./row.ts";

/** Whether `create!` is sure to make just the row asked for. Otherwise the row is inserted past the model's code. */
export type CanCreate = (model: ModelInfo) => boolean;

export function writeRows(rows: PlannedRow[], canCreate: CanCreate): string {
  const { batches, late, forward } = inOrder(rows);
  const created = new Set(
    batches.filter((batch) => batch.every((row) => isCreatable(row, canCreate, late, forward))).flat(),
  );
  for (const row of rows)
    addCounts(row, (link) => !created.has(row) || late.some((each) => each.row === row && each.column === link));
  const lines = batches.map((batch) => {
    const pending = (row: PlannedRow) => late.filter((each) => each.row === row).map((each) => each.column);
    const attributes = batch.map((row, index) => {
      const values = new Map([...row.values].filter(([name]) => !pending(row).includes(name)));
      const numbered =
        countsByItself(row.table) && batch.slice(0, index + 1).some((each, at) => each.number !== at + 1);
      return numbered && row.table.primaryKey ? new Map([[row.table.primaryKey, row.number], ...values]) : values;
    });
    if (batch.some(needsSql))
      return batch.map((row, index) => writeSqlInsert(row.table.name, asStored(row, attributes[index]))).join("\n");
    return batch[0]?.model
      ? writeBatch(batch, attributes, created)
      : batch.map((row) => writeJoinRow(row, canCreate)).join("\n");
  });
  for (const { row, column } of late) {
    const key = row.table.primaryKey ?? "id";
    const change = rubyPairs([[column, row.values.get(column)]]);
    lines.push(`${row.model?.name}.where(${rubyPairs([[key, keyOf(row, key)]])}).update_all(${change})`);
  }
  const text = lines.join("\n\n").replace(/(update_all\(.*\))\n\n/g, "$1\n");
  return `${forward.size > 0 ? rubyBlock("ActiveRecord::Base.transaction do", [text]) : text}\n`;
}

interface LateKey {
  row: PlannedRow;
  column: string;
}

/** Where tables point at each other, a nullable key is set afterwards (`late`) and any other points ahead. */
function inOrder(rows: PlannedRow[]) {
  const waiting = new Map<unknown, PlannedRow[]>();
  for (const row of rows) addTo(waiting, row.table, row);
  const batches: PlannedRow[][] = [];
  const late: LateKey[] = [];
  const forward = new Set<PlannedRow>();
  const ahead = (row: PlannedRow) =>
    [...row.parents].filter(
      ([, parent]) => waiting.has(parent.table) && (parent.table !== row.table || parent.number >= row.number),
    );
  while (waiting.size > 0) {
    const all = [...waiting.values()];
    const blockers = (batch: PlannedRow[]) =>
      batch.flatMap((row) => ahead(row).filter(([, parent]) => parent.table !== row.table));
    const batch =
      all.find((each) => blockers(each).length === 0) ??
      all.find((each) => blockers(each).every(([link]) => link.column.nullable)) ??
      all[0] ??
      [];
    for (const row of batch) {
      for (const [{ column }] of ahead(row)) {
        if (column.nullable && row.model) late.push({ row, column: column.name });
        else forward.add(row);
      }
    }
    batches.push(batch);
    waiting.delete(batch[0]?.table);
  }
  return { batches, late, forward };
}

function isCreatable(row: PlannedRow, canCreate: CanCreate, late: LateKey[], forward: Set<PlannedRow>): boolean {
  const { model } = row;
  if (!model || needsSql(row) || forward.has(row) || !canCreate(model)) return false;
  const isSet = (key: string | null) =>
    [...row.parents.keys()].some((link) => link.column.name === key) &&
    !late.some((each) => each.row === row && each.column === key);
  const needed = model.associations.filter(
    ({ name, optional }) => optional === false || model.validations.presence.includes(name),
  );
  const isOther = (name: string) => !columnOf(row.table, name) && !needed.some((each) => each.name === name);
  return (
    needed.every(({ macro, foreignKey }) => macro === "belongs_to" && isSet(foreignKey)) &&
    !model.validations.presence.some(isOther)
  );
}

/** `create!` keeps counter caches by itself. A key that is written past it must be counted here. */
function addCounts(row: PlannedRow, bypasses: (column: string) => boolean): void {
  for (const [link, parent] of row.parents) {
    const counters = row.model?.associations.filter(
      (each) => each.macro === "belongs_to" && each.foreignKey === link.column.name,
    );
    for (const counter of new Set(counters?.map((each) => each.counterCache))) {
      if (!counter || !columnOf(parent.table, counter) || !bypasses(link.column.name)) continue;
      parent.values.set(counter, Number(parent.values.get(counter) ?? 0) + 1);
    }
  }
}

function writeBatch(batch: PlannedRow[], attributes: Map<string, RubyValue>[], created: Set<PlannedRow>): string {
  const lines: string[] = [];
  for (let start = 0; start < batch.length; ) {
    const row = batch[start];
    if (!row?.model) break;
    const length = batch.slice(start).findIndex((each) => each.model !== row.model);
    const run = attributes.slice(start, length < 0 ? undefined : start + length);
    if (created.has(row))
      lines.push(
        ...run.map((values) => `${row.model?.name}.create!${values.size > 0 ? `(${rubyPairs(values)})` : ""}`),
      );
    else lines.push(writeInsert(row.model.name, row, run, start));
    start += run.length;
  }
  return lines.join("\n");
}

/** `insert_all!` wants the same keys in every row, and at least one. */
function writeInsert(model: string, { table }: PlannedRow, run: Map<string, RubyValue>[], start: number): string {
  const names = [...new Set(run.flatMap((values) => [...values.keys()]))];
  // Left out, these would come from the database's clock, and differ from run to run.
  const stamps = table.columns.map(({ name }) => name).filter((name) => TIMESTAMP.test(name));
  if (names.length + stamps.length === 0 && table.primaryKey) names.push(table.primaryKey);
  const hashes = run.map((values, index) => {
    const fallback = (name: string) =>
      name === table.primaryKey ? start + index + 1 : (columnOf(table, name)?.default ?? null);
    const pairs = names.map((name) => [name, values.has(name) ? values.get(name) : fallback(name)] as const);
    return `{ ${rubyPairs([...pairs, ...stamps.map((name) => [name, { ruby: "Time.current" }] as const)])} }`;
  });
  return `${model}.insert_all!([${hashes.length === 1 ? hashes[0] : `\n${hashes.map((hash) => `  ${hash},\n`).join("")}`}])`;
}

function writeJoinRow(row: PlannedRow, canCreate: CanCreate): string {
  const [[link, owner] = [], [, other] = []] = [...row.parents].sort(
    ([a], [b]) => b.downward.length - a.downward.length,
  );
  const habtm = link?.downward.find(
    ({ association }) => association.joinTable && !association.scoped && association.hooks.length === 0,
  );
  const find = (parent: PlannedRow) =>
    `${parent.model?.name}.find(${rubyValue(keyOf(parent, parent.table.primaryKey ?? "id"))})`;
  if (habtm && owner?.model && other?.model && row.values.size === 2 && canCreate(owner.model)) {
    return `${find(owner)}.${habtm.association.name} << ${find(other)}`;
  }
  return writeSqlInsert(row.table.name, row.values);
}

/** The instant engine keeps JSON, binary and time values, but does not assign them. `insert_all!` needs some key. */
const needsSql = ({ table, values }: PlannedRow) =>
  (values.size === 0 && table.primaryKey === null) ||
  table.columns.some(({ name, sqlType }) => values.has(name) && /^(?:json|binary|time)$/.test(typeOf(sqlType) ?? ""));

/** With what Rails would have added or translated: the type, the timestamps and an enum's stored value. */
function asStored({ table, model }: PlannedRow, given = new Map<string, RubyValue>()): Map<string, RubyValue> {
  const values = new Map(given);
  for (const [name, labels] of Object.entries(model?.enums ?? {})) {
    const label = String(values.get(name));
    if (Object.hasOwn(labels, label)) values.set(name, labels[label] ?? null);
  }
  if (model?.superclass && columnOf(table, "type")) values.set("type", model.name);
  for (const { name } of table.columns) if (TIMESTAMP.test(name)) values.set(name, "2025-01-01 00:00:00");
  return values;
}

/** For a table that has no model. */
export function writeSqlInsert(table: string, values: Map<string, RubyValue>): string {
  const literal = (value: RubyValue) =>
    value === null
      ? "NULL"
      : typeof value === "string"
        ? quoteText(value)
        : typeof value === "object"
          ? value.ruby
          : String(+value);
  const name = (text: string) => (/^\w+_\w+$/.test(text) && !/^current_/i.test(text) ? text : quoteName(text));
  const columns = `(${Array.from(values.keys(), name).join(", ")}) VALUES (${Array.from(values.values(), literal).join(", ")})`;
  const sql = `INSERT INTO ${name(table)} ${values.size > 0 ? columns : "DEFAULT VALUES"}`;
  return `ActiveRecord::Base.connection.execute(${/^[^\\#{}]*$/.test(sql.replaceAll("{}", "")) ? `%{${sql}}` : rubyString(sql)})`;
}
