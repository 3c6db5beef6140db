/** What has_many :through and has_one :through share: the join records between the owner and the target. */
import { isBlank } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { ThroughReflection } from "../reflection/through-reflection.ts";
import type { Relation } from "../relation/relation.ts";
import { scopeForAssociation } from "../relation/scoping.ts";
import type { Association } from "./association.ts";

/** The owner's direct association that a through starts from, however deeply it is nested. */
export function firstStep(reflection: Reflection): Reflection {
  return reflection instanceof ThroughReflection ? firstStep(reflection.through) : reflection;
}

export const joinAssociation = ({ owner, reflection }: Association): Association =>
  owner.association(firstStep(reflection).name);

/** The default scopes of the tables on the way apply too. */
export function withJoinScopes(scope: Relation, { reflection }: Association): Relation {
  return reflection.chain.slice(1).reduce((all, link) => {
    const own = scopeForAssociation(link.reflection.klass.unscoped());
    return all.merge(
      own.with({ select: [], createWith: null, includes: [], preload: [], eagerLoad: [], joins: [], leftJoins: [] }),
    );
  }, scope);
}

/** The owner's key to the join record, where the through starts from a `belongs_to`. */
export function keyToJoin({ owner, reflection }: Association): string | null {
  const step = firstStep(reflection);
  const key = step.isBelongsTo ? owner.fetch(step.foreignKey) : null;
  return key === null ? null : String(key);
}

export const leadsNowhere = (association: Association): boolean =>
  firstStep(association.reflection).isBelongsTo && isBlank(keyToJoin(association));

/** What the join records for these targets hold: as a condition, or for one target as attributes to assign. */
export function joinAttributes(association: Association, records: readonly ModelRecord[]): Map<string, unknown> {
  ensureMutable(association);
  const { source, klass, options } = association.reflection;
  const key = source.associationPrimaryKey(klass);
  const lists = new Map<string, readonly unknown[]>(
    key === klass.primaryKey && !options.sourceType
      ? [[source.name, records]]
      : [[source.foreignKey, records.map((record) => record.get(key))]],
  );
  if (options.sourceType) lists.set(source.foreignType ?? "", [options.sourceType]);
  return records.length === 1 ? new Map(Array.from(lists, ([name, [only]]) => [name, only])) : lists;
}

const kindOf = ({ isHasOne }: Reflection) => (isHasOne ? "HasOne" : "HasMany");

export function ensureMutable({ owner, reflection }: Association): void {
  const { source, name } = reflection;
  if (source.isBelongsTo || !(reflection instanceof ThroughReflection)) return;
  throw recordError(
    `${kindOf(reflection)}ThroughCantAssociateThroughHasOneOrManyReflection`,
    `Cannot modify association '${owner.model.name}#${name}' because the source reflection class '${source.className}' is associated to '${reflection.through.className}' via :${source.macro}.`,
  );
}

export function ensureNotNested({ owner, reflection }: Association): void {
  if (!reflection.isNested) return;
  throw recordError(
    `${kindOf(reflection)}ThroughNestedAssociationsAreReadonly`,
    `Cannot modify association '${owner.model.name}#${reflection.name}' because it goes through more than one other association.`,
  );
}
