/** What has_one and has_many share: the target holds the key. */
import { recordError } from "../errors.ts";
import { polymorphicName } from "../inheritance.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Association } from "./association.ts";

export function ownerHasKey({ owner, reflection, klass }: Association): boolean {
  if (klass.primaryKey === null) return false;
  const key = owner.get(reflection.ownerPrimaryKey);
  return key !== null && key !== "";
}

export const nullifiedKeys = ({ reflection: { foreignKey, type } }: Association): Map<string, null> =>
  new Map((type ? [foreignKey, type] : [foreignKey]).map((name) => [name, null]));

export function pointAtOwner({ owner, reflection }: Association, record: ModelRecord): void {
  if (reflection.isThrough) return;
  record.set(reflection.joinPrimaryKey(), owner.get(reflection.joinForeignKey));
  if (reflection.type) record.set(reflection.type, polymorphicName(owner.model));
}

export const parentNotSaved = ({ owner }: Association) =>
  recordError("RecordNotSaved", "You cannot call create unless the parent is saved", owner);
