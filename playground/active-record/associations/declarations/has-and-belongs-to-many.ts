/** HABTM is a has_many :through over a join model that Rails makes and hides. */
import { argumentError, RailsError } from "../../errors.ts";
import { camelize, foreignKey, pluralize, singularize } from "../../inflector.ts";
import { resolveModel } from "../../inheritance.ts";
import type { Model } from "../../model.ts";
import type { AssociationOptions } from "../../reflection/options.ts";
import { Reflection } from "../../reflection/reflection.ts";
import { joinTableName } from "../../schema/names.ts";
import { declareAssociation } from "./declare.ts";
import { associationClass } from "./kinds.ts";

export function joinTableOf({ model, options, className }: Reflection): string {
  if (options.joinTable) return options.joinTable;
  const target = resolveModel(model, className);
  if (!target) throw new RailsError("NameError", `uninitialized constant ${model.name}::${className}`);
  return joinTableName(model.tableName, target.tableName);
}

export function declareHasAndBelongsToMany(model: Model, name: string, options: AssociationOptions): Reflection {
  const { traits } = model.database;
  if (options.dependent && traits.joinTableRejectsDependent) throw argumentError("Unknown key(s): dependent");
  const rules = associationClass("has_and_belongs_to_many", options, traits);
  const declared = new Reflection(model, "has_and_belongs_to_many", name, { ...options, dependent: undefined }, rules);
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
  const reflection = declareAssociation(model, "has_many", name, own, rules);
  reflection.parent = declared;
  return reflection;
}
