import type { Association } from "../associations/association.ts";
import { argumentError, RailsError, recordError } from "../errors.ts";
import { camelize, demodulize, foreignKey, pluralize, singularize, underscore } from "../inflector.ts";
import { resolveModel } from "../inheritance.ts";
import type { Model } from "../model.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Scope } from "../relation/scoping.ts";
import type { AssociationMacro } from "../trace/descriptions.ts";
import type { AssociationOptions } from "./options.ts";

export type AssociationClass = new (owner: ModelRecord, reflection: Reflection) => Association;

/** One table on the way from an association's target back to its owner. */
export interface ChainLink {
  reflection: Reflection;
  /** The through association whose `source_type` limits this link's rows. */
  typedBy?: Reflection;
}

/** An association as declared, and what follows from the declaration: its class, keys and inverse. */
export class Reflection {
  readonly model: Model;
  readonly macro: AssociationMacro;
  readonly name: string;
  readonly options: AssociationOptions;
  readonly associationClass: AssociationClass;
  /** The HABTM that this hidden association implements. */
  parent: Reflection | null = null;
  private cachedKlass: Model | undefined;
  private cachedForeignKey: string | undefined;
  private cachedInverseName: string | null | undefined;

  constructor(
    model: Model,
    macro: AssociationMacro,
    name: string,
    options: AssociationOptions,
    kind: AssociationClass,
  ) {
    this.model = model;
    this.macro = macro;
    this.name = name;
    this.options = options;
    this.associationClass = kind;
    this.cachedKlass = options.model;
  }

  /** As the model's author wrote it. */
  get declared(): Reflection {
    return this.parent ?? this;
  }

  get isBelongsTo(): boolean {
    return this.macro === "belongs_to";
  }

  get isHasOne(): boolean {
    return this.macro === "has_one";
  }

  get isCollection(): boolean {
    return !this.isBelongsTo && !this.isHasOne;
  }

  get isThrough(): boolean {
    return this.options.through !== undefined && this.macro !== "has_and_belongs_to_many";
  }

  get isPolymorphic(): boolean {
    return this.options.polymorphic === true;
  }

  get isNested(): boolean {
    return false;
  }

  get className(): string {
    return this.options.className ?? camelize(this.isCollection ? singularize(this.name) : this.name);
  }

  get klass(): Model {
    this.cachedKlass ??= this.findKlass();
    if (this.cachedKlass) return this.cachedKlass;
    const advice = this.options.className
      ? ""
      : " You can specify a different model class with the :class_name option.";
    throw new RailsError(
      "NameError",
      `Missing model class ${this.className} for the ${this.model.name}#${this.name} association.${advice}`,
    );
  }

  get foreignKey(): string {
    this.cachedForeignKey ??= this.options.foreignKey ?? this.deriveForeignKey(true);
    return this.cachedForeignKey;
  }

  /** The target's type column, for `as:`. */
  get type(): string | null {
    return this.options.as ? (this.options.foreignType ?? `${this.options.as}_type`) : null;
  }

  /** The owner's type column, for `polymorphic:`. */
  get foreignType(): string | null {
    return this.isPolymorphic ? (this.options.foreignType ?? `${this.name}_type`) : null;
  }

  get ownerPrimaryKey(): string {
    return this.options.primaryKey ?? requirePrimaryKey(this.model);
  }

  associationPrimaryKey(klass?: Model): string {
    return (this.isBelongsTo && this.options.primaryKey) || requirePrimaryKey(klass ?? this.klass);
  }

  /** The column on the target's side of the join. */
  joinPrimaryKey(klass?: Model): string {
    return this.isBelongsTo ? this.associationPrimaryKey(this.isPolymorphic ? klass : undefined) : this.foreignKey;
  }

  /** The column on the owner's side of the join. */
  get joinForeignKey(): string {
    return this.isBelongsTo ? this.foreignKey : this.ownerPrimaryKey;
  }

  get source(): Reflection {
    return this;
  }

  get chain(): ChainLink[] {
    return [{ reflection: this }];
  }

  /** The scopes that apply to the target's table. */
  get scopes(): Scope[] {
    return this.options.scope ? [this.options.scope] : [];
  }

  get hasScope(): boolean {
    return this.options.scope !== undefined;
  }

  get validates(): boolean {
    return this.options.validate ?? (this.options.autosave === true || this.isCollection);
  }

  get inverse(): Reflection | undefined {
    const name = this.inverseName;
    return name === null ? undefined : this.klass.reflections.get(name);
  }

  polymorphicInverse(klass: Model): Reflection | undefined {
    const name = this.inverseName;
    if (name === null) return undefined;
    const inverse = klass.reflections.get(name);
    if (!inverse) throw this.inverseNotFound(klass.name);
    return inverse;
  }

  checkValidity(): void {
    if (this.isPolymorphic) return;
    if (this.inverseName !== null) {
      if (!this.inverse) throw this.inverseNotFound(this.className);
      if (this.inverse === this) {
        throw recordError(
          "InverseOfAssociationRecursiveError",
          `Inverse association ${this.name} (:${this.inverseName} in ${this.className}) is recursive.`,
        );
      }
    }
    void this.klass;
  }

  private findKlass(): Model | undefined {
    if (this.isPolymorphic) throw argumentError("Polymorphic associations do not support computing the class.");
    const { className, model } = this;
    const topLevel = demodulize(model.name) === className ? model.database.modelNamed(className) : undefined;
    return topLevel ?? resolveModel(model, className);
  }

  private deriveForeignKey(askInverse: boolean): string {
    if (this.isBelongsTo) return `${this.name}_id`;
    if (this.options.as) return `${this.options.as}_id`;
    if (!this.options.inverseOf || !askInverse) return foreignKey(this.model.name);
    const { inverse } = this;
    if (!inverse) throw new RailsError("NoMethodError", "undefined method 'foreign_key' for nil");
    return inverse.options.foreignKey ?? inverse.deriveForeignKey(false);
  }

  private get inverseName(): string | null {
    if (this.cachedInverseName === undefined) {
      const { inverseOf } = this.options;
      this.cachedInverseName = inverseOf === undefined ? this.findAutomaticInverse() : inverseOf || null;
    }
    return this.cachedInverseName;
  }

  private findAutomaticInverse(): string | null {
    if (this.isPolymorphic || !allowsAutomaticInverse(this)) return null;
    if (this.options.scope && !this.klass.settings.automaticScopeInversing) return null;
    this.cachedKlass ??= this.findKlass();
    const inverse = this.cachedKlass?.reflections.get(underscore(this.options.as ?? demodulize(this.model.name)));
    const fits =
      inverse &&
      inverse !== this &&
      this.foreignKey === inverse.foreignKey &&
      this.klass.inherits(inverse.model) &&
      allowsAutomaticInverse(inverse) &&
      !inverse.options.scope;
    return fits ? inverse.name : null;
  }

  private inverseNotFound(className: string): RailsError {
    return recordError(
      "InverseOfAssociationNotFoundError",
      `Could not find the inverse association for ${this.name} (:${this.inverseName} in ${className})`,
    );
  }
}

const allowsAutomaticInverse = ({ options }: Reflection) =>
  options.inverseOf !== false && !options.through && !options.foreignKey;

export function requirePrimaryKey(model: Model): string {
  const key = model.primaryKey;
  if (key !== null) return key;
  throw recordError("UnknownPrimaryKey", `Unknown primary key for table ${model.tableName} in model ${model.name}.`);
}

/** A model's associations as written: each HABTM once, in place of the two that implement it. */
export const declaredReflections = (model: Model): Reflection[] => [
  ...new Map(Array.from(model.reflections.values(), ({ declared }) => [declared.name, declared])).values(),
];

/** The name for a table that a query already has, when it is joined once more for this association. */
export const aliasCandidate = (reflection: Reflection, suffix: string): string =>
  `${pluralize(reflection.name)}_${suffix}`;
