/** Active Record's rules for deletion as a typed API, with no Ruby involved. `Database` has an example. */

export type { CollectionProxy } from "./associations/collection-proxy.ts";
export type { Attributes, Value } from "./attributes/values.ts";
export { Database, type DatabaseOptions } from "./database.ts";
export { NotCovered, RailsError } from "./errors.ts";
export type { Model } from "./model.ts";
export type { ModelRecord } from "./record/record.ts";
export type { AssociationOptions, CollectionHook, Dependent } from "./reflection/options.ts";
export type { Relation } from "./relation/relation.ts";
export type { Scope } from "./relation/scoping.ts";
export type { SchemaBuilder } from "./schema/builder.ts";
