import type { Model } from "../model.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Scope } from "../relation/scoping.ts";
import type { SourceRange } from "../trace/events.ts";

export type Dependent =
  | "destroy"
  | "destroy_async"
  | "delete"
  | "delete_all"
  | "nullify"
  | "restrict"
  | "restrict_with_error"
  | "restrict_with_exception";

export const HOOK_NAMES = ["before_add", "after_add", "before_remove", "after_remove"] as const;
export type HookName = (typeof HOOK_NAMES)[number];

export interface CollectionHook {
  /** The owner's method, where the hook names one. */
  name?: string;
  run(owner: ModelRecord, record: ModelRecord): unknown;
}

/** Rails' options for an association, in camel case. */
export interface AssociationOptions {
  scope?: Scope;
  dependent?: Dependent;
  className?: string;
  /** The target itself, in place of its name. */
  model?: Model;
  foreignKey?: string;
  foreignType?: string;
  primaryKey?: string;
  through?: string;
  source?: string;
  sourceType?: string;
  as?: string;
  polymorphic?: boolean;
  /** False turns off the automatic inverse; null is Ruby's explicit nil, which does so on this side only. */
  inverseOf?: string | false | null;
  optional?: boolean;
  required?: boolean;
  validate?: boolean;
  autosave?: boolean;
  counterCache?: true | string;
  /** The counter is kept up, but not yet read for `size`. */
  counterInactive?: boolean;
  touch?: true | string;
  default?: (owner: ModelRecord) => unknown;
  indexErrors?: boolean;
  joinTable?: string;
  associationForeignKey?: string;
  ensuringOwnerWas?: string;
  hooks?: Partial<Record<HookName, readonly CollectionHook[]>>;
  /** The host's modules for the collection and its relations. */
  extensions?: readonly object[];
  at?: SourceRange;
}
