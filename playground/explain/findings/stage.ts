import { tableize } from "../../active-record/inflector.ts";
import { dumpSchema } from "../../scenario/infer/dump.ts";
import type { Declared, Graph, Link } from "../../scenario/infer/graph.ts";
import { writeSqlInsert } from "../../scenario/infer/rows/write.ts";
import { type RubyValue, rubyPairs, rubyString } from "../../scenario/infer/ruby-code.ts";
import type { ColumnInfo, ModelInfo, Outcome, Row, TableInfo } from "../../scenario/result.ts";
import { EMPTY_SCENARIO } from "../../scenario/scenario.ts";
import type { Trial } from "./check.ts";
import { stepsOf } from "./facts.ts";
import { type ClassLines, classesOf, declarationOf } from "./staged-code.ts";

/** A row of a staged scenario. */
export interface Actor {
  table: string;
  model?: ModelInfo;
  id: number;
  values: Map<string, RubyValue>;
  parents: Map<Link, Actor>;
}

const ID: ColumnInfo = { name: "id", sqlType: "integer", nullable: false, default: null };

export const rowOf = (outcome: Outcome, { table, id }: Actor): Row | undefined =>
  outcome.tables[table]?.find((row) => (row.id ?? id) === id);

const afterParents = (actor: Actor): Actor[] => [...[...actor.parents.values()].flatMap(afterParents), actor];

export const find = (actor: Actor) => `${actor.model?.name}.find(${actor.id})`;

/**
 * Builds the smallest scenario that has some of the reader's declarations: their names, options and constraints, and
 * nothing else of the app. Every key is an integer here, and scopes are left out unless they are the point.
 */
export class Stage {
  readonly #graph: Graph;
  readonly #classes = new Map<ModelInfo, ClassLines>();
  readonly #tables = new Map<string, TableInfo>();
  readonly #actors: Actor[] = [];
  /** Rows are made past `default_scope`, which would otherwise set their attributes. */
  unscoped = false;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Adds a statement to a class. Associations keep the reader's order, and all else follows them. */
  line(model: ModelInfo, text: string, order = Number.MAX_SAFE_INTEGER, key = text): void {
    this.#class(model).set(key, { order, text });
  }

  column(table: string, column: ColumnInfo): void {
    const { columns } = this.#table(table);
    if (!columns.some(({ name }) => name === column.name)) columns.push({ ...column });
  }

  link(link: Link): void {
    const { table, column, typeColumn, constraint } = link;
    const type = table.columns.find(({ name }) => name === typeColumn);
    if (type) this.column(table.name, { ...type, default: null });
    this.column(table.name, { ...ID, name: column.name, nullable: column.nullable });
    const { foreignKeys } = this.#table(table.name);
    if (constraint && !foreignKeys.some((key) => key.column === column.name))
      foreignKeys.push({ ...constraint, toColumn: "id" });
  }

  /** Declares an association with all that it rests on. `scope` is Ruby. */
  declare(declared: Declared, scope?: string): void {
    const { owner, association } = declared;
    const order = owner.associations.findIndex(({ name }) => name === association.name);
    if (scope !== undefined || !this.#class(owner).has(association.name)) {
      this.line(owner, declarationOf(declared, scope), order, association.name);
    }
    const target = this.#graph.model(association.className);
    if (target) this.#class(target);
    const link = association.through ? undefined : this.#graph.linkOf(declared);
    for (const each of association.joinTable ? this.#graph.linksFrom(association.joinTable) : link ? [link] : [])
      this.link(each);
    if (association.joinTable) this.#table(association.joinTable).primaryKey = null;
    if (association.through && association.through !== association.name) {
      for (const step of Object.values(stepsOf({ graph: this.#graph }, declared))) {
        // Without its scope, a step's own `dependent:` would act on rows that it does not see in the app.
        const dependent = step?.association.scoped ? undefined : step?.association.dependent;
        if (step) this.declare({ ...step, association: { ...step.association, dependent } });
      }
    }
  }

  row(model: ModelInfo | undefined, values: Iterable<[string, RubyValue]> = [], table = model?.table ?? ""): Actor {
    if (model) this.#class(model);
    const actor = {
      table,
      model,
      id: this.#actors.filter((each) => each.table === table).length + 1,
      values: new Map(values),
      parents: new Map(),
    };
    this.#actors.push(actor);
    return actor;
  }

  /** Makes a row one of a subclass. */
  recast(actor: Actor, model: ModelInfo): void {
    this.#class(model);
    actor.model = model;
  }

  point(child: Actor, link: Link, parent: Actor): Actor {
    this.link(link);
    if (link.typeColumn && parent.model) child.values.set(link.typeColumn, this.#graph.baseOf(parent.model).name);
    child.values.set(link.column.name, parent.id);
    child.parents.set(link, parent);
    return child;
  }

  /** Makes a new row that `actor` reaches by the association, and gives the rows on the way, the far one last. */
  populate(actor: Actor, declared: Declared): Actor[] {
    const { association } = declared;
    this.declare(declared);
    const { join, source } = stepsOf({ graph: this.#graph }, declared);
    if (join && source) {
      const rows = this.populate(actor, join);
      const className = association.sourceType ?? source.association.className;
      return [
        ...rows,
        ...this.populate(rows.at(-1) ?? actor, { ...source, association: { ...source.association, className } }),
      ];
    }
    const [link, target] = [this.#graph.linkOf(declared), this.#graph.model(association.className)];
    if (!link || !target) return [];
    const linked = association.macro === "belongs_to" && actor.parents.get(link);
    if (linked) return [linked];
    const far = this.row(target);
    if (association.macro === "belongs_to") this.point(actor, link, far);
    else if (!association.joinTable) this.point(far, link, actor);
    else return [this.#joinRow(association.joinTable, link, actor, far), far];
    return [far];
  }

  trial(run: string[], shows: string, holds: Trial["holds"]): Trial {
    this.#excuseBlankKeys();
    const tables = [...this.#tables.values()].map((table) => ({
      ...table,
      columns: table.columns.filter((column) => table.primaryKey || column !== ID),
    }));
    const scenario = {
      ...EMPTY_SCENARIO,
      comment: `# ${shows.replace(/\s+/g, " ")}\n`,
      schema: dumpSchema(tables),
      models: classesOf(this.#graph, this.#classes),
      data: [...new Set(this.#actors.flatMap(afterParents))].map((actor) => `${this.#creation(actor)}\n`).join(""),
      run: `${run.join("\n")}\n`,
    };
    return { scenario, shows, holds };
  }

  /** A staged row has only the parents that matter, and the root of a tree has none. */
  #excuseBlankKeys(): void {
    for (const { table, values } of this.#actors) {
      for (const link of this.#graph.linksFrom(table).filter(({ column }) => !values.has(column.name))) {
        const { columns } = this.#table(table);
        for (const column of columns)
          if ([link.column.name, link.typeColumn].includes(column.name)) column.nullable = true;
        for (const { owner, association } of link.upward) {
          const line = this.#classes.get(owner)?.get(association.name);
          if (line && !line.text.includes("optional:")) line.text += ", optional: true";
        }
      }
    }
  }

  #joinRow(table: string, link: Link, owner: Actor, far: Actor): Actor {
    const row = this.point(this.row(undefined, [], table), link, owner);
    const other = this.#graph.linksFrom(table).find((each) => each !== link);
    return other ? this.point(row, other, far) : row;
  }

  #creation(actor: Actor): string {
    if (!actor.model) return writeSqlInsert(actor.table, actor.values);
    return `${actor.model.name}${this.unscoped ? ".unscoped" : ""}.create!(${rubyPairs([["id", actor.id], ...actor.values])})`;
  }

  #table(name: string): TableInfo {
    const table = this.#tables.get(name) ?? { name, primaryKey: "id", columns: [ID], foreignKeys: [], indexes: [] };
    this.#tables.set(name, table);
    return table;
  }

  #class(model: ModelInfo) {
    const known = this.#classes.get(model);
    if (known) return known;
    const [, parent] = this.#graph.lineage(model);
    if (parent) this.#class(parent);
    this.#table(model.table ?? "");
    if (parent) this.column(model.table ?? "", { name: "type", sqlType: "varchar", nullable: true, default: null });
    const lines: ClassLines = new Map();
    if (!parent && model.table !== tableize(model.name)) {
      lines.set("table_name=", { order: -2, text: `self.table_name = ${rubyString(model.table ?? "")}` });
    }
    this.#classes.set(model, lines);
    return lines;
  }
}
