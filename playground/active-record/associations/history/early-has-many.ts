import { updateCountersOf } from "../../record/counters.ts";
import type { ModelRecord } from "../../record/record.ts";
import type { Dependent } from "../../reflection/options.ts";
import { deleteRows, updateAll } from "../../relation/modification.ts";
import { HasManyAssociation } from "../has-many-association.ts";
import { clearEarly, deleteLoaded, destroyEach, keepingTarget, removeDependents } from "./early-collection.ts";

/** has_many in Rails 2.3 and 3.0, which the 2010 proposal left as it was. */
export class EarlyHasManyAssociation extends HasManyAssociation {
  override handleDependency(): void {
    if (this.options.dependent === "restrict") super.handleDependency();
    else removeDependents(this, () => this.scope(), this.reflection.foreignKey);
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

  protected override deleteRecords(records: ModelRecord[], method: Dependent | undefined): void {
    const { klass, owner, reflection } = this;
    const ids = records.map(({ id }) => id);
    if (method === "destroy") destroyEach(records);
    else if (method === "delete_all") deleteRows(klass.all().whereColumn(klass.keyName, ids));
    else {
      const own = klass.all().whereColumn(reflection.foreignKey, owner.get(reflection.ownerPrimaryKey));
      updateAll(own.whereColumn(klass.keyName, ids), new Map([[reflection.foreignKey, null]]));
      const counter = `${reflection.name}_count`;
      if (owner.attributes.holds(counter))
        updateCountersOf(owner.model, owner.id, new Map([[counter, -records.length]]));
    }
  }
}
