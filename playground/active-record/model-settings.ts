import type { EnumDefinition } from "./attributes/enum-type.ts";
import type { AttributeType } from "./attributes/types.ts";
import type { NestedAttributesOptions } from "./record/nested-attributes.ts";
import type { ModelRecord } from "./record/record.ts";
import type { Reflection } from "./reflection/reflection.ts";
import type { Scope } from "./relation/scoping.ts";

export interface AttributeDeclaration {
  type?: AttributeType;
  default?: () => unknown;
}

export type Writer = (record: ModelRecord, value: unknown) => void;

/** What a model declares. A subclass sees its parent's value until it sets its own, so each is replaced, never changed. */
export interface ModelSettings {
  reflections: ReadonlyMap<string, Reflection>;
  /** `tags=`, `tag_ids=` and `tags_attributes=`, by name without the `=`. */
  writers: ReadonlyMap<string, Writer>;
  /** The hidden join association of each HABTM, with the HABTM's own name; latest first. */
  joinTableCleanUps: readonly { middle: string; name: string }[];
  nestedAttributes: ReadonlyMap<string, NestedAttributesOptions>;
  defaultScopes: readonly { scope: Scope; allQueries: boolean }[];
  enums: ReadonlyMap<string, EnumDefinition>;
  attributes: ReadonlyMap<string, AttributeDeclaration>;
  aliases: ReadonlyMap<string, string>;
  readonlyAttributes: readonly string[];
  ignoredColumns: readonly string[];
  /** Columns that other models count in, which a save never writes. */
  counterColumns: readonly string[];
  countedAssociations: readonly string[];
  savedAssociations: ReadonlyMap<string, Reflection>;
  validatedAssociations: readonly string[];
  requiredAttributes: readonly string[];
  uniqueAttributes: readonly (readonly string[])[];
  enqueuesDestroyJobs: boolean;
  asyncBatchSize: number | null;
  inheritanceColumn: string | null;
  lockingColumn: string;
  locksOptimistically: boolean;
  recordsTimestamps: boolean;
  partialInserts: boolean;
  implicitOrderColumn: string | null;
  belongsToRequired: boolean;
  hasManyInversing: boolean;
  automaticScopeInversing: boolean;
  tablePrefix: string;
}

/** Those of a new Rails app. */
export const DEFAULT_SETTINGS: ModelSettings = {
  reflections: new Map(),
  writers: new Map(),
  joinTableCleanUps: [],
  nestedAttributes: new Map(),
  defaultScopes: [],
  enums: new Map(),
  attributes: new Map(),
  aliases: new Map(),
  readonlyAttributes: [],
  ignoredColumns: [],
  counterColumns: [],
  countedAssociations: [],
  savedAssociations: new Map(),
  validatedAssociations: [],
  requiredAttributes: [],
  uniqueAttributes: [],
  enqueuesDestroyJobs: false,
  asyncBatchSize: null,
  inheritanceColumn: "type",
  lockingColumn: "lock_version",
  locksOptimistically: true,
  recordsTimestamps: true,
  partialInserts: false,
  implicitOrderColumn: null,
  belongsToRequired: true,
  hasManyInversing: true,
  automaticScopeInversing: true,
  tablePrefix: "",
};

/** A copy of the map with this entry last. */
export function withEntry<V>(map: ReadonlyMap<string, V>, key: string, value: V): Map<string, V> {
  const copy = new Map(map);
  copy.delete(key);
  return copy.set(key, value);
}
