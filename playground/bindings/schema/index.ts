import type { SchemaBuilder } from "../../active-record/schema/builder.ts";
import { RHost, RModule, type Runtime, type Value } from "../../ruby/index.ts";
import { installMigrations, mayBeStatement } from "./migrations.ts";
import { BUILDERS, SCHEMA_STATEMENTS } from "./statements.ts";
import { installTables } from "./tables.ts";

/** For the class of `ActiveRecord::Base.connection`: `create_table` and the rest work on any receiver. */
export { SCHEMA_STATEMENTS };

/** Shows the builder to Ruby, and gives the `self` on which a scenario's `schema` section runs. */
export function installSchema(rt: Runtime, builder: SchemaBuilder): Value {
  BUILDERS.set(rt, builder);
  installTables(rt);
  installMigrations(rt, builder);
  const section = new RModule(rt, "class", rt.object);
  section.mayHave = mayBeStatement;
  return new RHost(section.define(SCHEMA_STATEMENTS), builder);
}
