import type { AssociationInfo, ModelInfo } from "../../scenario/result.ts";
import { fetchOr, remembered } from "../collections.ts";
import type { Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import type { RowHistory } from "../rows/history.ts";
import { declaration } from "../wording.ts";

/** An own `destroy`, such as a soft delete's. */
export function ownDestroy(model: ModelInfo | undefined): Reason | undefined {
  const method = model?.methods.find(({ name }) => name === "destroy");
  return method && { text: `${model?.name} defines its own \`destroy\`, which left the row in place.`, at: method.at };
}

const wholeLoads = remembered((_: Facts) => new Map<AssociationInfo, boolean>());

/** The log reads the association by its key alone, so a scope on it only orders: it hides nothing. */
function isLoadedWhole(facts: Facts, association: AssociationInfo, table: string): boolean {
  return fetchOr(wholeLoads(facts), association, () => {
    const opening = `SELECT "${table}".* FROM "${table}" WHERE `;
    const key = `"${table}"."${association.foreignKey}" = `;
    const loads = facts.result.log.flatMap((entry) =>
      "sql" in entry && entry.sql.startsWith(opening) && entry.sql.includes(key) ? [entry.sql] : [],
    );
    const narrowing = association.macro === "has_one" ? / (AND|OR|OFFSET) /g : / (AND|OR|LIMIT) /g;
    const byTypeToo = association.foreignType ? 1 : 0;
    return loads.length > 0 && loads.every((sql) => (sql.match(narrowing)?.length ?? 0) <= byTypeToo);
  });
}

/** Why an option that ran did not reach the row. */
export function whyMissed(facts: Facts, association: AssociationInfo, history: RowHistory): Reason {
  const { catalog, end } = facts;
  const { at, dependent, macro, foreignType } = association;
  const row = end.valuesOf(history) ?? {};
  const child = catalog.modelOf(history.table, row);
  const code = `\`${declaration(association)}\``;
  const because = (text: string): Reason => ({ text, at });
  const typed = foreignType ? catalog.model(String(row[foreignType])) : undefined;
  if (typed && catalog.isSubclass(typed)) {
    const base = catalog.baseModel(typed.table ?? "")?.name;
    return because(`\`${foreignType}\` names the subclass ${typed.name}, and ${code} looks only for ${base}.`);
  }
  const overridden = dependent?.startsWith("destroy") ? ownDestroy(child) : undefined;
  if (overridden && history.events.length > 0) return overridden;
  const mayBeHidden = !isLoadedWhole(facts, association, history.table);
  if (association.scoped && mayBeHidden) return because(`${code} has a scope, and reaches only the rows within it.`);
  if (overridden) return overridden;
  if (child?.defaultScope && mayBeHidden)
    return because(`The \`default_scope\` of ${child.name} hides rows from ${code}.`);
  if (dependent?.startsWith("restrict")) {
    const evidence = association.counterCache ? `the counter \`${association.counterCache}\`` : "what it had loaded";
    return because(`${code} went by ${evidence}, and saw no rows.`);
  }
  if (association.through) return because(`${code} removes only the join rows of the records that it loads.`);
  if (macro === "has_one") return because(`${code} reaches one row only: the one that it has loaded.`);
  if (dependent?.startsWith("destroy")) return because(`${code} destroys only the records that it has loaded.`);
  return because(`${code} did not find the row when it ran.`);
}
