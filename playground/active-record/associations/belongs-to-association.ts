import { isBlank, sameValue, type Value } from "../attributes/values.ts";
import { NotCovered, RailsError, rollback } from "../errors.ts";
import { polymorphicModel, polymorphicName } from "../inheritance.ts";
import type { Model } from "../model.ts";
import { increment } from "../record/counters.ts";
import { ModelRecord } from "../record/record.ts";
import { counterColumn } from "../reflection/counters.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { type Touch, updateCounters } from "../relation/modification.ts";
import { optionAtWork } from "../trace/causes.ts";
import { SingularAssociation } from "./singular-association.ts";

export class BelongsToAssociation extends SingularAssociation {
  /** A record was assigned, so a save copies its key again. */
  updated = false;

  /** The owner's columns that say which record it belongs to. */
  get keyColumns(): string[] {
    return [this.reflection.foreignKey];
  }

  get targetChanged(): boolean {
    const changed = this.keyColumns.some((name) => this.owner.attributes.isChanged(name));
    return changed || (!this.hasForeignKey() && this.target?.isNew === true);
  }

  get targetChangedInLastSave(): boolean {
    return this.keyColumns.some((name) => this.owner.lastSave?.isChanged(name));
  }

  override reset(): void {
    super.reset();
    this.updated = false;
  }

  handleDependency(): void {
    const target = this.loadTarget();
    if (!target) return;
    const { dependent } = this.options;
    // Declared again without the option, the first declaration's callback sends nil as a method's name.
    if (dependent === undefined) throw new RailsError("TypeError", "nil is not a symbol nor a string");
    if (dependent === "delete") target.delete();
    else if (dependent === "destroy_async") {
      this.destroyAfterCommit(this.klass, this.reflection.ownerPrimaryKey, [
        this.owner.get(this.reflection.foreignKey),
      ]);
    } else if (!target.destroy() && target.model.database.traits.heedsRefusal) throw rollback();
  }

  override inversedFrom(record: ModelRecord | null): void {
    this.replaceKeys(record, false);
    super.inversedFrom(record);
  }

  updateCounter(by: number): void {
    const { owner, reflection, target } = this;
    const column = counterColumn(reflection);
    if (column === null || !owner.isPersisted() || !this.hasForeignKey()) return;
    this.counting(() => {
      if (target && !this.isStale) increment(target, column, by, this.touch);
      else this.countOn(this.klass, owner.get(reflection.foreignKey), by);
    });
  }

  /** Lowers the counter of the record that the owner belonged to before its latest save. */
  leaveFormerCounter(): void {
    const { owner, reflection } = this;
    const key = owner.lastSave?.original(reflection.foreignKey) ?? null;
    if (key === null) return;
    const type = reflection.foreignType && (owner.lastSave?.original(reflection.foreignType) ?? null);
    this.counting(() =>
      this.countOn(reflection.isPolymorphic ? polymorphicModel(owner.model, type) : this.klass, key, -1),
    );
  }

  protected replace(given: unknown): void {
    const record = given === null ? null : this.checkType(given);
    if (record) {
      this.setInverse(record);
      this.updated = true;
    } else if (this.target) this.removeInverse(this.target);
    this.replaceKeys(record, true);
    this.setTarget(record);
  }

  protected replaceKeys(record: ModelRecord | null, force: boolean): void {
    const key = record ? record.get(this.reflection.associationPrimaryKey(record.model)) : null;
    this.writeKey(this.reflection.foreignKey, key, force);
  }

  protected writeKey(column: string, value: Value, force: boolean): void {
    if (force || !sameValue(this.owner.get(column), value)) this.owner.set(column, value);
  }

  protected override hasForeignKey(): boolean {
    return this.owner.get(this.reflection.foreignKey) !== null;
  }

  protected override needsLoading(): boolean {
    return !this.isLoaded && this.hasForeignKey() && this.hasKlass;
  }

  protected override currentKeys(): string | null {
    const key = this.owner.fetch(this.reflection.foreignKey);
    return key === null ? null : String(key);
  }

  protected override inverseReflectionFor(record: ModelRecord): Reflection | undefined {
    const { reflection } = this;
    const inverse = reflection.isPolymorphic ? reflection.polymorphicInverse(record.model) : reflection.inverse;
    return inverse && (inverse.isHasOne || inverse.klass.settings.hasManyInversing) ? inverse : undefined;
  }

  private get touch(): Touch {
    const { touch } = this.options;
    return typeof touch === "string" ? [touch] : touch === true;
  }

  private countOn(model: Model, key: Value, by: number): void {
    const rows = model.unscoped().whereColumn(this.reflection.associationPrimaryKey(model), key);
    updateCounters(rows, new Map([[counterColumn(this.reflection) ?? "", by]]), this.touch);
  }

  private counting(body: () => void): void {
    this.owner.model.database.journal.within(() => optionAtWork("counter_cache", this.owner, this.reflection), body);
  }
}

export class PolymorphicBelongsToAssociation extends BelongsToAssociation {
  private get typeColumn(): string {
    return this.reflection.foreignType ?? "";
  }

  override get keyColumns(): string[] {
    return [...super.keyColumns, this.typeColumn];
  }

  override get hasKlass(): boolean {
    return !isBlank(this.owner.fetch(this.typeColumn));
  }

  override get klass(): Model {
    return polymorphicModel(this.owner.model, this.owner.fetch(this.typeColumn));
  }

  override reader(): ModelRecord | null {
    if (this.hasKlass) void this.klass;
    return super.reader();
  }

  protected override replaceKeys(record: ModelRecord | null, force: boolean): void {
    super.replaceKeys(record, force);
    this.writeKey(this.typeColumn, record && polymorphicName(record.model), force);
  }

  protected override checkType(record: unknown): ModelRecord {
    if (record instanceof ModelRecord) return record;
    throw new NotCovered("Assigning anything but a record to a polymorphic association is not covered");
  }

  protected override currentKeys(): string | null {
    const key = super.currentKeys();
    return key === null ? null : `${this.owner.get(this.typeColumn)} ${key}`;
  }
}
