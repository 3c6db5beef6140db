import { preload } from "../associations/preloader/preload.ts";
import { type Configure, instantiate } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { eagerLoad, isEagerLoading } from "./eager-loading.ts";
import { toSelect } from "./query.ts";
import type { Relation } from "./relation.ts";
import { isContradiction } from "./where-clause.ts";

export function loadRecords(relation: Relation, configure?: Configure): ModelRecord[] {
  const { values, association } = relation;
  if (values.none || isContradiction(values.where)) return [];
  const prepare: Configure | undefined = association
    ? (record) => {
        association.setInverseFromQuery(record);
        configure?.(record);
      }
    : configure;
  const eager = isEagerLoading(relation);
  const records = eager ? eagerLoad(relation, prepare) : selectRecords(relation, prepare);
  for (const branch of eager ? values.preload : [...values.preload, ...values.includes]) preload(records, [branch]);
  if (values.readonly) for (const record of records) record.markedReadonly = true;
  return records;
}

function selectRecords(relation: Relation, configure: Configure | undefined): ModelRecord[] {
  const { model } = relation;
  const { connection, compiler } = model.database;
  const { columns, rows } = connection.select(compiler.select(toSelect(relation)), relation.values.select.length > 0);
  return rows.map((row) => instantiate(model, columns, row, configure));
}
