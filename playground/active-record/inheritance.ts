/** Single-table inheritance, and the class names that polymorphic columns hold. */
import { isBlank, type Value } from "./attributes/values.ts";
import { RailsError, recordError } from "./errors.ts";
import { deconstantize } from "./inflector.ts";
import type { Model } from "./model.ts";

/** The column that tells this model's rows from its siblings', where queries need a condition on it. */
export function typeConditionColumn(model: Model): string | null {
  const column = model.settings.inheritanceColumn;
  let parent = model.superclass;
  while (parent?.abstract) parent = parent.superclass;
  return parent && column !== null && model.layout.columns.has(column) ? column : null;
}

export const polymorphicName = (model: Model): string => model.baseClass.name;

export function polymorphicModel(from: Model, name: Value): Model {
  if (name === null) throw new RailsError("NoMethodError", "a polymorphic association has an id but no type");
  const model = from.database.modelNamed(String(name));
  if (!model) throw new RailsError("NameError", `uninitialized constant ${name}`);
  return model;
}

/** The class for a row or for new attributes whose type column holds this value. */
export function subclassFor(model: Model, given: unknown): Model {
  if (isBlank(given)) return model;
  const column = model.settings.inheritanceColumn;
  const typeName = model.baseClass.layout.typeOf(column ?? "").cast(given);
  const subclass = model.database.modelNamed(String(typeName));
  if (!subclass) {
    throw recordError(
      "SubclassNotFound",
      `The single-table inheritance mechanism failed to locate the subclass: '${typeName}'. This error is raised because the column '${column}' is reserved for storing the class in case of inheritance. Please rename this column if you didn't intend it to be used for storing the inheritance class or overwrite ${model.name}.inheritance_column to use another column for that information. If you wish to disable single-table inheritance for ${model.name} set ${model.name}.inheritance_column to nil`,
    );
  }
  if (subclass.inherits(model)) return subclass;
  throw recordError(
    "SubclassNotFound",
    `Invalid single-table inheritance type: ${subclass.name} is not a subclass of ${model.name}`,
  );
}

/** Looks a class name up from inside a model, innermost namespace first. */
export function resolveModel(from: Model, name: string): Model | undefined {
  const { database } = from;
  if (name.startsWith("::")) return database.modelNamed(name);
  for (let scope = (from.declaringModel ?? from).name; scope; scope = deconstantize(scope)) {
    const model = database.modelNamed(`${scope}::${name}`);
    if (model) return model;
  }
  return database.modelNamed(name);
}
