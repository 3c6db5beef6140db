import { type Join, type TableRef, tableRef } from "../sql/nodes.ts";

const LONGEST_ALIAS = 64;

/** Gives a table its own name the first time that a query uses it, and an alias after that. */
export class AliasTracker {
  private readonly uses = new Map<string, number>();
  private readonly joins: Join[] = [];

  /** Takes in the query's own table, and joins that are already written out. */
  startFrom(table: string, joins: readonly Join[] = []): this {
    this.joins.push(...joins);
    this.uses.set(table, 1);
    return this;
  }

  tableFor(table: string, candidate: () => string, preferred = table): TableRef {
    if (this.count(preferred) === 0) {
      this.uses.set(preferred, 1);
      return tableRef(table, preferred);
    }
    const alias = candidate().slice(0, LONGEST_ALIAS).replaceAll(".", "_");
    const count = this.count(alias) + 1;
    this.uses.set(alias, count);
    return tableRef(table, count > 1 ? `${alias.slice(0, LONGEST_ALIAS - 2)}_${count}` : alias);
  }

  private count(name: string): number {
    const usedIn = (join: Join) =>
      join.kind === "join"
        ? Number(join.table.as === name)
        : [...join.sql.matchAll(/JOIN(?:\s+\w+)?\s+(?:\S+\s+)?"?(\w+)"?\sON/gi)].filter((match) => match[1] === name)
            .length;
    return this.uses.get(name) ?? this.joins.reduce((sum, join) => sum + usedIn(join), 0);
  }
}
