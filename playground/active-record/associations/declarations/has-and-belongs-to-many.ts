/** HABTM is a has_many :through over a join model that Rails makes and hides. */
import { RailsError } from "../../errors.ts";
import { camelize, foreignKey, pluralize, singularize } from "../../inflector.ts";
import { resolveModel } from "../../inheritance.ts";
import type { Model } from "../../model.ts";
import type { AssociationOptions } from "../../reflection/options.ts";
import { Reflection } from "../../reflection/reflection.ts";
import { joinTableName } from "../../schema/names.ts";
import { HasManyThroughAssociation } from "../has-many-through-association.ts";
import { declareAssociation } from "./declare.ts";

export function joinTableOf({ model, options, className }: Reflection): string {
  if (options.joinTable) return options.joinTable;
  const target = resolveModel(model, className);
  if (!target) throw new RailsError("NameError", `uninitialized constant ${model.name}::${className}`);
  return joinTableName(model.tableName, target.tableName);
}

export function declareHasAndBelongsToMany(model: Model, name: string, options: AssociationOptions): Reflection {
  const declared = new Reflection(
    model,
    "has_and_belongs_to_many",
    name,
    { ...options, dependent: undefined },
    HasManyThroughAssociation,
  );
  const { className, associationForeignKey, scope, hooks, autosave, validate, extensions, at } = options;
  const source = singularize(name);

  const join = model.database.defineHidden(`HABTM_${camelize(name)}`);
  join.declaringModel = model;
  join.tableName = () => joinTableOf(declared);
  join.belongsTo("left_side", { model, optional: true });
  join.belongsTo(source, {
    className,
    foreignKey: associationForeignKey ?? (className && foreignKey(className)),
    optional: true,
  });

  const middle = [pluralize(model.name.toLowerCase()), name].sort().join("_").replaceAll("::", "_");
  const links = { model: join, className: `${model.name}::${join.name}`, foreignKey: options.foreignKey };
  declareAssociation(model, "has_many", middle, links).parent = declared;
  model.settings.joinTableCleanUps = [{ middle, name }, ...model.settings.joinTableCleanUps];

  const own = { through: middle, source, className, scope, hooks, autosave, validate, extensions, at };
  const reflection = declareAssociation(model, "has_many", name, own);
  reflection.parent = declared;
  return reflection;
}
