import type { Association } from "../associations/association.ts";
import type { CollectionAssociation } from "../associations/collection-association.ts";
import type { CollectionProxy } from "../associations/collection-proxy.ts";
import type { AttributeSet } from "../attributes/attribute-set.ts";
import { type Attributes, type Instant, isTruthy, type Value } from "../attributes/values.ts";
import { argumentError, RailsError, recordError } from "../errors.ts";
import type { Job } from "../jobs.ts";
import type { Model } from "../model.ts";
import type { Reflection } from "../reflection/reflection.ts";
import type { Frame } from "../trace/journal.ts";
import { ErrorList } from "../validations/error-list.ts";
import { validate } from "../validations/validate.ts";
import { assignAttributes } from "./assignment.ts";
import { deleteRecord, destroyOrRaise, destroyRecord } from "./destruction.ts";
import { type SaveOptions, saveOptionsFor, saveRecord, updateRecord } from "./saving.ts";
import { touchRecord } from "./touch.ts";
import type { StateAtBegin } from "./transaction-state.ts";

/**
 * One instance of a row. The methods that a model may override (`destroy`, `save`, `touch`) call the override where
 * there is one; the functions beside this file are Rails' own versions, which `super` reaches.
 */
export class ModelRecord {
  readonly model: Model;
  attributes: AttributeSet;
  /** The attributes as they stood, changes and all, at the latest save. */
  lastSave: AttributeSet | null = null;
  isNew: boolean;
  previouslyNew = false;
  destroyed = false;
  markedReadonly = false;
  markedForDestruction = false;
  destroyedByAssociation: Reflection | null = null;
  validationContext: string | null = null;
  /** The host's own object for this record. */
  peer: unknown;

  stateAtBegin: StateAtBegin | null = null;
  wasNewBeforeCommit = false;
  updatedInTransaction = false;
  destroyedInTransaction = false;
  committing = false;
  destroying = false;
  /** Why a dependent record refused to go, for `destroy!` to raise. */
  dependentRefusal: unknown = null;
  deferredTouch: { names: string[]; time: Instant; cause: Frame | null } | null = null;
  jobsAfterCommit: Job[] | null = null;
  /** Called once the row is written, before the after callbacks. */
  afterWrite: (() => void) | null = null;
  wasNewBeforeSave = false;

  private associations: Map<string, Association> | null = null;
  private errorList: ErrorList | null = null;
  private underWay: Set<string> | null = null;

  constructor(model: Model, attributes: AttributeSet, isNew: boolean) {
    this.model = model;
    this.attributes = attributes;
    this.isNew = isNew;
  }

  get id(): Value {
    return this.attributes.get(this.model.keyName);
  }

  get persisted(): boolean {
    return !this.isNew && !this.destroyed;
  }

  get hasChanges(): boolean {
    return this.attributes.changedNames().length > 0;
  }

  get errors(): ErrorList {
    this.errorList ??= new ErrorList(this);
    return this.errorList;
  }

  get(name: string): Value {
    return this.attributes.get(name);
  }

  /** Like `get`, but raises for a column that the query left out. */
  fetch(name: string): Value {
    if (this.attributes.holds(name) || !this.model.layout.types.has(name)) return this.get(name);
    throw new RailsError("ActiveModel::MissingAttributeError", `missing attribute '${name}' for ${this.model.name}`);
  }

  set(name: string, input: unknown): void {
    const { layout, settings } = this.model;
    if (!this.isNew && settings.readonlyAttributes.includes(name)) throw recordError("ReadonlyAttributeError", name);
    const type = layout.types.get(name);
    if (!type && !this.attributes.holds(name) && !this.attributes.frozen) {
      throw new RailsError("ActiveModel::MissingAttributeError", `can't write unknown attribute \`${name}\``);
    }
    type?.assertValid?.(input);
    this.attributes.set(name, layout.typeOf(name).cast(input), input);
  }

  assign(attributes: Attributes): void {
    assignAttributes(this, attributes);
  }

  /** Reads by a method's name: the model's own method, an association or an attribute. */
  send(name: string): unknown {
    const { host } = this.model.database;
    const own = host.ownMethod(this, name);
    if (own) return own();
    if (this.model.reflections.has(name)) return this.association(name).reader();
    if (name === "id") return this.id;
    return this.model.layout.types.has(name) ? this.fetch(name) : host.send(this, name);
  }

  association(name: string): Association {
    const cached = this.associations?.get(name);
    if (cached) return cached;
    const reflection = this.model.reflections.get(name);
    if (!reflection) {
      throw recordError(
        "AssociationNotFoundError",
        `Association named '${name}' was not found on ${this.model.name}; perhaps you misspelled it?`,
      );
    }
    reflection.checkValidity();
    const association = new reflection.associationClass(this, reflection);
    association.reset();
    this.associations = (this.associations ?? new Map()).set(name, association);
    return association;
  }

  /** @example post.collection("tags").setIds([2, 3]) */
  collection(name: string): CollectionProxy {
    const association = this.association(name);
    if (!association.reflection.isCollection) throw argumentError(`${this.model.name}#${name} is not a collection`);
    return (association as CollectionAssociation).reader();
  }

  cachedAssociation(name: string): Association | undefined {
    return this.associations?.get(name);
  }

  takeAssociationsOf(fresh: ModelRecord): void {
    this.associations = fresh.associations;
    for (const association of this.associations?.values() ?? []) association.owner = this;
  }

  /** Runs the body with a flag raised, which `isUnderWay` shows to whatever the body calls. */
  during<T>(activity: string, body: () => T): T {
    this.underWay = (this.underWay ?? new Set<string>()).add(activity);
    try {
      return body();
    } finally {
      this.underWay.delete(activity);
    }
  }

  isUnderWay(activity: string): boolean {
    return this.underWay?.has(activity) ?? false;
  }

  /** One DELETE: no callbacks, no dependents. */
  delete(): void {
    this.dispatch("delete", [], () => deleteRecord(this));
  }

  /** Runs callbacks and `dependent:` options in a transaction. False where one of them refused. */
  destroy(): boolean {
    return this.dispatch("destroy", [], () => destroyRecord(this));
  }

  destroyOrRaise(): void {
    this.dispatch("destroy!", [], () => destroyOrRaise(this));
  }

  save(options: SaveOptions = {}): boolean {
    return this.dispatch("save", saveOptionsFor(options), () => saveRecord(this, false, options));
  }

  saveOrRaise(options: SaveOptions = {}): boolean {
    return this.dispatch("save!", saveOptionsFor(options), () => saveRecord(this, true, options));
  }

  update(attributes: Attributes): boolean {
    return this.dispatch("update", [attributes], () => updateRecord(this, attributes, false));
  }

  touch(...names: string[]): void {
    this.dispatch("touch", names, () => touchRecord(this, names));
  }

  isValid(context: string | null = null): boolean {
    return this.dispatch("valid?", [context], () => validate(this, context));
  }

  isReadonly(): boolean {
    return this.dispatch("readonly?", [], () => this.markedReadonly);
  }

  isDestroyed(): boolean {
    return this.dispatch("destroyed?", [], () => this.destroyed);
  }

  isPersisted(): boolean {
    return this.dispatch("persisted?", [], () => this.persisted);
  }

  isMarkedForDestruction(): boolean {
    return this.dispatch("marked_for_destruction?", [], () => this.markedForDestruction);
  }

  dispatch(name: string, args: unknown[], builtIn: () => unknown): boolean {
    const own = this.model.database.host.ownMethod(this, name);
    return isTruthy(own ? own(...args) : builtIn());
  }
}
