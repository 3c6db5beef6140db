import { foreignKey } from "../../inflector.ts";
import { ModelRecord } from "../../record/record.ts";
import type { Dependent } from "../../reflection/options.ts";
import { deleteRows } from "../../relation/modification.ts";
import { flattenRecords } from "../collection-association.ts";
import { HasManyThroughAssociation } from "../has-many-through-association.ts";
import { clearEarly, deleteLoaded, destroyEach, keepingTarget, removeDependents } from "./early-collection.ts";

/** has_many :through in Rails 2.3: `delete` takes the join rows whatever `dependent:` says, and `destroy` the targets. */
export class EarlyThroughAssociation extends HasManyThroughAssociation {
  override handleDependency(): void {
    // The bulk options knew nothing of the join table, and looked for the owner's id among the targets' own columns.
    const key = this.options.foreignKey ?? foreignKey(this.reflection.model.name);
    if (this.options.dependent === "restrict") super.handleDependency();
    else removeDependents(this, () => this.klass.all().whereColumn(key, this.owner.id), key);
  }

  override delete(records: readonly unknown[]): ModelRecord[] | null {
    return this.deleteOrDestroy(records, undefined);
  }

  override destroy(records: readonly unknown[]): ModelRecord[] | null {
    return keepingTarget(this, () => super.destroy(records));
  }

  override deleteAll(strategy: unknown = null): number {
    return deleteLoaded(this, strategy);
  }

  override clear(): void {
    clearEarly(this);
  }

  protected override deleteRecords(records: ModelRecord[], method: Dependent | undefined): number {
    if (method === "destroy") destroyEach(records);
    else this.unlink(records);
    return records.length;
  }

  protected unlink(records: ModelRecord[]): void {
    for (const record of records) deleteRows(this.joinRowsFor([record]));
  }

  /** Loaded join records stayed in memory. */
  protected override forgetJoins(): void {}
}

/** Rails 3.0: `destroy` deletes the join rows, before any hook runs, and then destroys the targets. */
export class UnlinkingThroughAssociation extends EarlyThroughAssociation {
  override destroy(given: readonly unknown[]): ModelRecord[] | null {
    return this.transaction(() => {
      this.unlink(flattenRecords(given).filter((record) => record instanceof ModelRecord));
      return super.destroy(given);
    });
  }
}

/** has_and_belongs_to_many in Rails 2.3 and 3.0: `delete` takes the links in one statement, and `destroy` the targets. */
export class EarlyJoinTableAssociation extends EarlyThroughAssociation {
  override removeLinksWithOwner(): void {
    this.clear();
  }

  protected override unlink(records: ModelRecord[]): void {
    deleteRows(this.joinRowsFor(records));
  }
}
