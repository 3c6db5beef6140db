import type { Attributes } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import { sameRecord } from "../record/identity.ts";
import type { Configure } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { updateColumns } from "../record/saving.ts";
import { nullifiedKeys, ownerHasKey, parentNotSaved, pointAtOwner } from "./foreign-keys.ts";
import { SingularAssociation } from "./singular-association.ts";

export class HasOneAssociation extends SingularAssociation {
  handleDependency(): void {
    const target = this.loadTarget();
    if (!target) return;
    switch (this.options.dependent) {
      case "delete":
        target.delete();
        break;
      case "destroy":
        target.destroyedByAssociation = this.reflection;
        target.destroy();
        if (!target.isDestroyed() && target.model.database.traits.heedsRefusal) target.model.database.host.throwAbort();
        break;
      case "destroy_async":
        this.destroyAfterCommit(this.klass, target.model.keyName, [target.id]);
        break;
      case "nullify":
        if (target.isPersisted()) updateColumns(target, nullifiedKeys(this));
        break;
      case undefined:
        // Declared again without the option: the first declaration's callback still runs.
        break;
      default:
        this.refuseOwnersDestroy();
    }
  }

  override create(attributes: Attributes | null, raises: boolean, configure?: Configure): ModelRecord {
    if (!this.owner.isPersisted()) throw parentNotSaved(this);
    return super.create(attributes, raises, configure);
  }

  protected replace(given: unknown, save: boolean): void {
    const record = given === null ? null : this.checkType(given);
    if (!this.loadTarget() && !record) return;
    const isAnother = !sameRecord(this.target, record);
    if (isAnother || record?.hasChanges) {
      const saves = save && this.owner.isPersisted();
      const swap = () => {
        if (this.target && !this.target.isDestroyed() && isAnother) this.removeTarget(this.target);
        if (record) this.attach(record, saves);
      };
      this.operation("=", () => (saves ? this.klass.database.transaction(swap) : swap()));
    }
    this.setTarget(record);
  }

  protected override hasForeignKey(): boolean {
    return ownerHasKey(this);
  }

  private attach(record: ModelRecord, saves: boolean): void {
    pointAtOwner(this, record);
    this.setInverse(record);
    if (!saves || record.save()) return;
    this.clearKey(record);
    if (this.target) pointAtOwner(this, this.target);
    throw recordError("RecordNotSaved", `Failed to save the new associated ${this.reflection.name}.`, record);
  }

  private removeTarget(target: ModelRecord): void {
    const { dependent } = this.options;
    if (dependent === "delete") target.delete();
    else if (dependent === "destroy") {
      target.destroyedByAssociation = this.reflection;
      if (target.isPersisted()) target.destroy();
    } else {
      this.clearKey(target);
      this.removeInverse(target);
      if (!target.isPersisted() || !this.owner.isPersisted() || target.save()) return;
      pointAtOwner(this, target);
      throw recordError(
        "RecordNotSaved",
        `Failed to remove the existing associated ${this.reflection.name}. The record failed to save after its foreign key was set to nil.`,
        target,
      );
    }
  }

  private clearKey(record: ModelRecord): void {
    const { foreignKey } = this.reflection;
    if (foreignKey !== record.model.primaryKey) record.set(foreignKey, null);
  }
}
