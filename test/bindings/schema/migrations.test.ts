import { afterAll, expect, test } from "vitest";
import { startRealRails } from "../../../playground/real-rails/node.ts";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { MIGRATIONS } from "./migrations.ts";

const STRUCTURE = [
  "SELECT t.name, c.name, c.type, c.\"notnull\", c.dflt_value, c.pk, t.sql LIKE '%AUTOINCREMENT%' FROM sqlite_master t, pragma_table_xinfo(t.name) c",
  'SELECT t.name, k."from", k."table", k."to", k.on_delete, k.on_update FROM sqlite_master t, pragma_foreign_key_list(t.name) k',
  'SELECT t.name, i.name, i."unique", i.partial, c.name, c."desc" FROM sqlite_master t, pragma_index_list(t.name) i, pragma_index_xinfo(i.name) c',
].map(
  (select) =>
    `${select} WHERE t.type = 'table' AND t.name NOT IN ('schema_migrations', 'ar_internal_metadata', 'sqlite_sequence')`,
);

const run = STRUCTURE.map(
  (sql) => `ActiveRecord::Base.connection.select_rows(${JSON.stringify(sql)}).each { |row| puts row.join("|") }`,
).join("\n");

const essence = ({ log, error, tables }) => ({
  structure: log.map((entry) => entry.out ?? "").join(""),
  error: error && `${error.phase} ${error.class}: ${error.message.split("\n")[0]}`,
  tables,
});

const engine = await loadEngine();
const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

test.each(Object.entries(MIGRATIONS))("%s: as on real Rails", { timeout: 120_000 }, async (_name, schema) => {
  const scenario = { ...EMPTY_SCENARIO, schema, data: "nil", run };
  const expected = essence(await rails.run(scenario));
  expect(expected.structure || expected.error).toBeTruthy();
  expect(essence(engine.run(scenario))).toEqual(expected);
});
