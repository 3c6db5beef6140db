import { type Attributes, sameValue, toMap, type Value } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import { destroyAssociationJob } from "../jobs.ts";
import type { Model } from "../model.ts";
import type { Configure } from "../record/instantiation.ts";
import { ModelRecord } from "../record/record.ts";
import type { AssociationOptions } from "../reflection/options.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { Relation } from "../relation/relation.ts";
import { scopeForAssociation } from "../relation/scoping.ts";
import { associationOperation, optionAtWork } from "../trace/causes.ts";
import { humanAttributeName } from "../validations/error-list.ts";
import { associationScope } from "./association-scope.ts";

/** One record's side of an association: its loaded target, and the query that finds it. */
export abstract class Association {
  owner: ModelRecord;
  readonly reflection: Reflection;
  isLoaded = false;
  /** The host's own object for this association. */
  peer: unknown;
  /** The owner's keys when the target was loaded. */
  protected keysAtLoad: string | null = null;
  private cachedScope: Relation | null = null;

  constructor(owner: ModelRecord, reflection: Reflection) {
    this.owner = owner;
    this.reflection = reflection;
  }

  /** The loaded records, none or one for a singular association. */
  abstract get targets(): ModelRecord[];
  abstract reader(): unknown;
  abstract writer(value: unknown): unknown;
  /** Null where a `before_add` hook threw `:abort`. */
  abstract build(attributes: Attributes | null, configure?: Configure): ModelRecord | null;
  abstract create(attributes: Attributes | null, raises: boolean, configure?: Configure): ModelRecord;
  /** What `dependent:` does as the owner is destroyed. */
  abstract handleDependency(): void;
  /** The other side has just been linked to this record, or unlinked. */
  abstract inversedFrom(record: ModelRecord | null): void;
  /** Adds a record that was loaded along with the owner. */
  abstract appendLoaded(record: ModelRecord): void;

  get options(): AssociationOptions {
    return this.reflection.options;
  }

  get klass(): Model {
    return this.reflection.klass;
  }

  /** False for a polymorphic association whose type is blank. */
  get hasKlass(): boolean {
    return true;
  }

  get isStale(): boolean {
    return this.isLoaded && this.keysAtLoad !== this.currentKeys();
  }

  reset(): void {
    this.isLoaded = false;
    this.keysAtLoad = null;
  }

  resetScope(): void {
    this.cachedScope = null;
  }

  markLoaded(): void {
    this.isLoaded = true;
    this.keysAtLoad = this.currentKeys();
  }

  scope(): Relation {
    const { current } = this.klass.scoping;
    return current?.association === this ? current.with() : this.targetScope().merge(this.ownScope()).with();
  }

  setInverse(record: ModelRecord): void {
    this.inverseOn(record)?.inversedFrom(this.owner);
  }

  /** A query may have left the association's own conditions behind, so its records must still point at the owner. */
  setInverseFromQuery(record: ModelRecord): void {
    const inverse = this.inverseOn(record);
    if (inverse?.isLinkedTo(this.owner)) inverse.takeInverse(this.owner);
  }

  removeInverse(record: ModelRecord): void {
    this.inverseOn(record)?.inversedFrom(null);
  }

  /** Gives a new record the values that the association's conditions fix, unless it was given its own. */
  initializeAttributes(record: ModelRecord, given?: Attributes | null): void {
    const { foreignKey, type } = this.reflection;
    const attributes = this.attributesForCreate();
    for (const name of [...record.attributes.changedNames(), ...toMap(given).keys()]) {
      if (name !== foreignKey && name !== type) attributes.delete(name);
    }
    record.assign(attributes);
    this.setInverse(record);
  }

  /** Runs a call that the reader made on this association as a cause of its own. */
  operation<T>(method: string, body: () => T): T {
    const { journal } = this.owner.model.database;
    return journal.within(
      () => associationOperation(this, method),
      () => {
        journal.keepCause();
        return body();
      },
    );
  }

  protected abstract takeInverse(record: ModelRecord): void;

  /** The conditions that tie the target to this owner, with the declared scopes. */
  protected ownScope(): Relation {
    this.cachedScope ??= associationScope(this);
    return this.cachedScope;
  }

  protected targetScope(): Relation {
    const { model, values, table } = scopeForAssociation(this.klass.unscoped());
    return new Relation(model, values, table, this);
  }

  protected attributesForCreate(): Map<string, unknown> {
    return this.scope().attributesForCreate();
  }

  protected currentKeys(): string | null {
    return null;
  }

  protected hasForeignKey(): boolean {
    return false;
  }

  protected needsLoading(): boolean {
    return !this.isLoaded && (!this.owner.isNew || this.hasForeignKey()) && this.hasKlass;
  }

  protected findTarget(): ModelRecord[] {
    const scope = this.scope();
    const { reflection, klass } = this;
    if (reflection.hasScope || klass.scoping.isScoped || reflection.source.model.settings.defaultScopes.length > 0) {
      return scope.records();
    }
    // Rails reuses a prepared query here: it is built afresh from the owner's keys, and compares even nil with `=`.
    const { values, table } = this.targetScope().merge(associationScope(this, true));
    return new Relation(klass, values, table).records((record) => this.setInverse(record));
  }

  protected buildRecord(attributes: Attributes | null, configure?: Configure): ModelRecord {
    return this.klass.new(attributes, (record) => {
      this.initializeAttributes(record, attributes);
      configure?.(record);
    });
  }

  protected checkType(record: unknown): ModelRecord {
    const { klass, className } = this.reflection;
    if (record instanceof ModelRecord && record.model.inherits(klass)) return record;
    const { host, onNote } = klass.database;
    onNote("Rails puts the object ids of both classes into this error's message; they differ from run to run.");
    throw recordError(
      "AssociationTypeMismatch",
      `${className} expected, got ${host.inspect(record)} which is an instance of ${host.className(record)}`,
    );
  }

  protected inverseReflectionFor(record: ModelRecord): Reflection | undefined {
    return record.attributes.has(this.reflection.foreignKey) ? this.reflection.inverse : undefined;
  }

  /** The two `restrict` options. */
  protected refuseOwnersDestroy(): never {
    const { owner, reflection } = this;
    const { host, journal } = owner.model.database;
    journal.markHalted();
    if (this.options.dependent !== "restrict_with_error") {
      throw recordError("DeleteRestrictionError", `Cannot delete record because of dependent ${reflection.name}`);
    }
    const details = new Map([["record", humanAttributeName(reflection.name).toLowerCase()]]);
    owner.errors.add("base", `restrict_dependent_destroy.${reflection.macro}`, { details });
    return host.throwAbort();
  }

  protected destroyAfterCommit(target: Model, column: string, ids: Value[]): void {
    const { owner, reflection } = this;
    const origin = optionAtWork("dependent", owner, reflection);
    const { ensuringOwnerWas } = this.options;
    owner.jobsAfterCommit ??= [];
    owner.jobsAfterCommit.push(
      destroyAssociationJob({ owner: owner.model, ownerId: owner.id, target, column, ids, ensuringOwnerWas, origin }),
    );
  }

  private inverseOn(record: ModelRecord): Association | undefined {
    const inverse = this.inverseReflectionFor(record);
    return inverse && record.association(inverse.name);
  }

  private isLinkedTo(record: ModelRecord): boolean {
    const { owner } = this;
    const { foreignKey } = this.reflection;
    if (!record.isPersisted() || !owner.isPersisted()) return true;
    const ownerPoints = () => sameValue(owner.get(foreignKey), record.id);
    if (!record.attributes.has(foreignKey)) return ownerPoints();
    return sameValue(record.get(foreignKey), owner.id) || (owner.attributes.has(foreignKey) && ownerPoints());
  }
}
