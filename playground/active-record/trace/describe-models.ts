import { joinTableOf } from "../associations/declarations/has-and-belongs-to-many.ts";
import { isRequired } from "../associations/declarations/singular-callbacks.ts";
import { NotCovered, RailsError } from "../errors.ts";
import { foreignKey, tableize } from "../inflector.ts";
import type { Model } from "../model.ts";
import { counterColumn, hasCachedCounter } from "../reflection/counters.ts";
import { HOOK_NAMES } from "../reflection/options.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { joinTableName } from "../schema/names.ts";
import type { AssociationInfo, CallbackInfo, ModelInfo } from "./descriptions.ts";

/** A declaration may be broken in ways that Rails reports only on use; its description then leaves that part out. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RailsError || error instanceof NotCovered) return undefined;
    throw error;
  }
}

function problemOf(reflection: Reflection): string | undefined {
  try {
    reflection.checkValidity();
    if (!reflection.isPolymorphic) void reflection.klass;
    return undefined;
  } catch (error) {
    if (error instanceof RailsError) return error.message;
    throw error;
  }
}

function keysOf(reflection: Reflection, className: string | null): Partial<AssociationInfo> {
  const { declared, options, model } = reflection;
  if (declared !== reflection) {
    const own = declared.options;
    return {
      foreignKey: own.foreignKey ?? foreignKey(model.name),
      primaryKey: model.primaryKey,
      associationForeignKey: own.associationForeignKey ?? foreignKey(own.className ?? declared.className),
      joinTable: attempt(() => joinTableOf(declared)) ?? joinTableName(model.tableName, tableize(className ?? "")),
    };
  }
  if (reflection.isThrough) {
    return {
      through: options.through,
      source: attempt(() => reflection.source.name) ?? options.source,
      sourceType: options.sourceType,
    };
  }
  const pointedAt = () => (reflection.isBelongsTo ? reflection.associationPrimaryKey() : reflection.ownerPrimaryKey);
  return {
    foreignKey: attempt(() => reflection.foreignKey) ?? foreignKey(model.name),
    primaryKey: attempt(pointedAt) ?? options.primaryKey ?? "id",
    foreignType: reflection.foreignType ?? reflection.type ?? undefined,
  };
}

function describeAssociation(model: Model, reflection: Reflection): AssociationInfo {
  const { name, options, isBelongsTo, isPolymorphic, declared } = reflection;
  const className = isPolymorphic
    ? null
    : (attempt(() => reflection.klass.name) ?? attempt(() => declared.className) ?? null);
  const counted = isBelongsTo || (reflection.isCollection && attempt(() => hasCachedCounter(reflection)));
  const nested = model.settings.nestedAttributes.get(name);
  return {
    name,
    macro: declared.macro,
    declaredBy: reflection.model.name,
    className,
    foreignKey: null,
    primaryKey: null,
    ...keysOf(reflection, className),
    polymorphic: isPolymorphic || undefined,
    as: options.as,
    inverseOf: isPolymorphic ? options.inverseOf || undefined : attempt(() => reflection.inverse?.name),
    dependent: options.dependent,
    counterCache: (counted && counterColumn(reflection)) || undefined,
    touch: options.touch,
    optional: isBelongsTo ? !isRequired(reflection) : undefined,
    scoped: options.scope ? true : undefined,
    nestedAttributes: nested && { allowDestroy: nested.allowDestroy === true },
    hooks: HOOK_NAMES.filter((hook) => options.hooks?.[hook]?.length),
    problem: problemOf(reflection),
    at: options.at,
  };
}

function describeCallbacks({ callbacks }: Model): CallbackInfo[] {
  return callbacks.events().flatMap((event) =>
    callbacks.inRunningOrder(event).flatMap(({ macro, kind, name, on, conditions, at }) => {
      if (!macro || macro === "touch") return [];
      return [
        {
          callback: macro,
          event,
          kind,
          name,
          on: on && [...on],
          conditional: conditions?.length ? true : undefined,
          at,
        },
      ];
    }),
  );
}

export function describeModel(model: Model, methods: ModelInfo["methods"] = []): ModelInfo {
  const { settings, superclass, abstract } = model;
  const hidden = new Set(settings.joinTableCleanUps.map(({ middle }) => middle));
  const cellOf = (value: unknown) =>
    value === null || typeof value === "number" ? value : typeof value === "boolean" ? Number(value) : String(value);
  return {
    name: model.name,
    table: abstract ? null : model.tableName,
    primaryKey: model.primaryKey,
    superclass: superclass?.superclass && superclass.name !== "ApplicationRecord" ? superclass.name : null,
    abstract,
    associations: [...model.reflections.values()]
      .filter(({ name }) => !hidden.has(name))
      .map((one) => describeAssociation(model, one)),
    callbacks: describeCallbacks(model),
    validations: {
      presence: [...settings.requiredAttributes],
      uniqueness: settings.uniqueAttributes.map((names) => [...names]),
    },
    enums: Object.fromEntries(
      Array.from(settings.enums, ([name, { mapping }]) => [
        name,
        Object.fromEntries(Array.from(mapping, ([label, value]) => [label, cellOf(value)])),
      ]),
    ),
    defaultScope: settings.defaultScopes.length > 0,
    methods,
    at: model.at,
  };
}
