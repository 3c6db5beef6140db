import { RailsError, recordError } from "../errors.ts";
import { classify, singularize, toSentence } from "../inflector.ts";
import type { Scope } from "../relation/scoping.ts";
import { type ChainLink, declaredReflections, Reflection, requirePrimaryKey } from "./reflection.ts";

const either = (words: string[]) => toSentence(words, { twoWordsConnector: " or ", lastWordConnector: ", or " });

/** `has_many :through` and `has_one :through`: the keys are those of the source association on the join model. */
export class ThroughReflection extends Reflection {
  get through(): Reflection {
    const through = this.model.reflections.get(this.options.through ?? "");
    if (!through) throw new RailsError("NoMethodError", "undefined method 'klass' for nil");
    return through;
  }

  override get source(): Reflection {
    const source = this.findSource();
    if (!source) throw new RailsError("NoMethodError", "undefined method 'class_name' for nil");
    if (source === this) throw new RailsError("SystemStackError", "stack level too deep");
    return source;
  }

  override get className(): string {
    return this.options.className ?? this.options.sourceType ?? this.source.className;
  }

  override get foreignKey(): string {
    return this.source.foreignKey;
  }

  override get type(): string | null {
    return this.source.type;
  }

  override get foreignType(): string | null {
    return this.source.foreignType;
  }

  override get ownerPrimaryKey(): string {
    return this.source.ownerPrimaryKey;
  }

  override get joinForeignKey(): string {
    return this.source.joinForeignKey;
  }

  override joinPrimaryKey(klass = this.klass): string {
    return this.source.joinPrimaryKey(klass);
  }

  override associationPrimaryKey(klass = this.klass): string {
    let source = this.source;
    while (source.isThrough) source = source.source;
    return source.options.primaryKey ?? requirePrimaryKey(klass);
  }

  override get isNested(): boolean {
    return this.source.isThrough || this.through.isThrough;
  }

  override get chain(): ChainLink[] {
    const [first, ...rest] = this.through.chain;
    const joinLink = first ? [this.options.sourceType ? { ...first, typedBy: this } : first] : [];
    return [{ reflection: this }, ...this.source.chain.slice(1), ...joinLink, ...rest];
  }

  override get scopes(): Scope[] {
    return [...this.source.scopes, ...super.scopes];
  }

  override get hasScope(): boolean {
    return super.hasScope || this.options.sourceType !== undefined || this.source.hasScope || this.through.hasScope;
  }

  override checkValidity(): void {
    const { model, name, options } = this;
    const through = model.reflections.get(options.through ?? "");
    const own = `${this.macro} :through association '${model.name}#${name}'`;
    const many = own.replace("has_one", "has_many");
    const join = `'${model.name}#${options.through}'`;
    if (!through) {
      throw recordError(
        "HasManyThroughAssociationNotFoundError",
        `Could not find the association :${options.through} in model ${model.name}`,
      );
    }
    if (through.isPolymorphic) {
      throw recordError(
        this.isHasOne ? "HasOneAssociationPolymorphicThroughError" : "HasManyThroughAssociationPolymorphicThroughError",
        `Cannot have a ${own} which goes through the polymorphic association ${join}.`,
      );
    }
    const source = this.findSource();
    if (!source) {
      const wanted = options.source ? [`:${options.source}`] : [`"${singularize(name)}"`, `:${name}`];
      throw recordError(
        "HasManyThroughSourceAssociationNotFoundError",
        `Could not find the source association(s) ${either(wanted)} in model ${through.klass.name}. Try 'has_many :${name}, :through => :${through.name}, :source => <name>'. Is it one of ${either([...through.klass.reflections.keys()])}?`,
      );
    }
    if (options.sourceType && !source.isPolymorphic) {
      throw recordError(
        "HasManyThroughAssociationPointlessSourceTypeError",
        `Cannot have a ${many} with a :source_type option if the '${through.className}#${source.name}' is not polymorphic. Try removing :source_type on your association.`,
      );
    }
    if (source.isPolymorphic && !options.sourceType) {
      throw recordError(
        "HasManyThroughAssociationPolymorphicSourceError",
        `Cannot have a ${many} on the polymorphic object '${source.className}#${source.name}' without 'source_type'. Try adding 'source_type: "${classify(name)}"' to 'has_many :through' definition.`,
      );
    }
    if (this.isHasOne && through.isCollection) {
      throw recordError(
        "HasOneThroughCantAssociateThroughCollection",
        `Cannot have a ${own} where the :through association ${join} is a collection. Specify a has_one or belongs_to association in the :through option instead.`,
      );
    }
    const order = this.parent ? [] : declaredReflections(model).map((reflection) => reflection.name);
    if (order.indexOf(through.name) > order.indexOf(name)) {
      throw recordError(
        "HasManyThroughOrderError",
        `Cannot have a ${many} which goes through ${join} before the through association is defined.`,
      );
    }
    if (options.inverseOf) super.checkValidity();
  }

  private findSource(): Reflection | undefined {
    const { reflections } = this.through.klass;
    if (this.options.source) return reflections.get(this.options.source);
    const found = [...new Set([singularize(this.name), this.name])].filter((name) => reflections.has(name));
    if (found.length > 1) {
      throw recordError(
        "AmbiguousSourceReflectionForThroughAssociation",
        "Ambiguous source reflection for through association. Please specify a :source directive on your declaration like:\n" +
          `\n  ${this.macro} :${this.name}, through: :${this.options.through}, source: :${found[0]}`,
      );
    }
    return reflections.get(found[0] ?? "");
  }
}
