/** `ActiveRecord::Migration` and `ActiveRecord::Schema`. A migration only ever runs upwards, and prints nothing. */
import type { SchemaBuilder } from "../../active-record/schema/builder.ts";
import { methods, needBlock, RHost, type RModule, RObject, type Runtime, unsupported } from "../../ruby/index.ts";
import { SCHEMA_STATEMENTS } from "./statements.ts";

const CONNECTION_METHOD =
  /^(?:add|remove|change|create|drop|rename|validate|select|exec|quote|supports|insert|update|delete|truncate|disable|enable)(?:_|$)|^(?:columns|indexes|foreign_keys|primary_key|transaction|adapter_name|views|revert|run|version)$/;

/** The connection has many more methods than are covered, and a migration passes on to it whatever it lacks. */
export const mayBeStatement = (name: string) => CONNECTION_METHOD.test(name);

const MIGRATION_METHODS = methods({
  "migrate 1": (rt, self, [direction]) => {
    if (rt.toS(direction) === "up") return rt.send(self, rt.respondsTo(self, "change") ? "change" : "up");
    if (rt.toS(direction) !== "down") return null;
    if (rt.respondsTo(self, "change")) throw unsupported("Reverting a migration's `change`");
    return rt.send(self, "down");
  },
  up: (rt, self) => {
    const klass = rt.classOf(self);
    return rt.findMethod(klass, "up")?.site ? rt.send(klass, "up") : null;
  },
  down: () => null,
  connection: (rt) => rt.send(rt.classNamed("ActiveRecord::Base"), "connection"),
  reversible: (rt, _self, _args, block) => {
    const helper = rt.defineClass("ActiveRecord::Migration::ReversibleBlockHelper", { methods: DIRECTION_METHODS });
    return needBlock(rt, block).call(new RObject(helper));
  },
  "up_only suppress_messages safety_assured say_with_time 0..1": (rt, _self, _args, block) =>
    needBlock(rt, block).call(),
  "say write announce 0..2": () => null,
  "reverting?": () => false,
});

const DIRECTION_METHODS = methods({
  up: (rt, _self, _args, block) => needBlock(rt, block).call(),
  down: () => null,
});

const MIGRATION_CLASS_METHODS = methods<RModule>({
  "migrate 1": (rt, self, args) => rt.send(rt.send(self, "new"), "migrate", args),
  "disable_ddl_transaction! verbose": () => false,
  "verbose= 1": (_rt, _self, [verbose]) => verbose,
  "suppress_messages 0": (rt, _self, _args, block) => needBlock(rt, block).call(),
});

const SCHEMA_CLASS_METHODS = methods<RModule>({
  "define 0..1": (rt, self, _args, block) => {
    needBlock(rt, block).instanceExec(rt.send(self, "new"));
  },
});

/** `ActiveRecord::Migration[7.1]` and `ActiveRecord::Schema[7.1]`: a subclass that keeps that release's rules. */
const versioned = (builder: SchemaBuilder) =>
  methods<RModule>({
    "[] 1": (rt, self, [version]) => {
      const rules = builder.forVersion(rt.toS(version));
      const path = `${self.displayName}::Compatibility::V${rt.toS(version).replace(".", "_")}`;
      return rt.defineClass(path, { superclass: self, allocate: (klass) => new RHost(klass, rules) });
    },
  });

export function installMigrations(rt: Runtime, builder: SchemaBuilder): void {
  rt.autoload("ActiveRecord::Migration", () => {
    const migration = rt.defineClass("ActiveRecord::Migration", {
      allocate: (klass) => new RHost(klass, builder),
      mayHave: mayBeStatement,
    });
    migration.singleton.define(SCHEMA_STATEMENTS, MIGRATION_CLASS_METHODS, versioned(builder));
    return migration.define(SCHEMA_STATEMENTS, MIGRATION_METHODS);
  });
  rt.autoload("ActiveRecord::Schema", () =>
    rt.defineClass("ActiveRecord::Schema", {
      superclass: "ActiveRecord::Migration",
      classMethods: SCHEMA_CLASS_METHODS,
    }),
  );
}
