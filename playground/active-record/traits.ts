import type { Dependent } from "./reflection/options.ts";
import type { RailsVersion } from "./versions.ts";

/** Every way in which the offered Rails versions differ. The engine asks for a trait, never for a version. */
export interface Traits {
  /** The release that a result names. */
  release: string;
  /** The legal values of `dependent:`, in the order of Rails' error message. */
  dependentValues: Record<"belongs_to" | "has_one" | "has_many", readonly Dependent[]>;
  transactionSql: { begin: string; commit: string; rollback: string };
  booleanLiterals: { true: string; false: string };
  /** `COALESCE("posts"."comments_count", 0)` rather than the bare column. */
  qualifiesCounterColumn: boolean;
  /** Several records leave a has_many as `(id = 1 OR id = 2)` rather than `id IN (1, 2)`. */
  removesByOredIds: boolean;
  /** A joined UPDATE uses `FROM` rather than a subquery. */
  updatesJoinsWithFrom: boolean;
  /** `RecordNotFound` shows ids with `inspect`. */
  inspectsMissingIds: boolean;
  /** Batches over a whole table find their last id with OFFSET, and a batch's ids replace an earlier condition on ids. */
  probesBatchesWithOffset: boolean;
  /** `reset_counters` counts with one grouped join and always writes. */
  resetsCountersByJoin: boolean;
  incrementNeedsPersistedRecord: boolean;
  /** `include?` trusts a loaded collection even for a new record. */
  includeTrustsLoadedTarget: boolean;
  /** A has_one neither validates nor saves the child that is just now saving it. */
  hasOneYieldsToSavingChild: boolean;
  /** An invalid child's own errors count when only its nested records changed. */
  reportsErrorsOfChangedDescendants: boolean;
  comparesPolymorphicInverseByName: boolean;
  /** Nested attributes ask whether the named records exist, and load the first, before loading them all. */
  nestedAttributesProbeFirst: boolean;
  /** `first` and `last` raise on a table with nothing to order by. */
  finderNeedsOrder: boolean;
  soleTakesUnordered: boolean;
  bulkInsertResetsCollection: boolean;
  createOrFindRollsBackFailure: boolean;
  countDropsSubqueryOrder: boolean;
  raisesCheckViolation: boolean;
  /** Associations take `deprecated:`, and a polymorphic belongs_to refuses `class_name:`. */
  revisedAssociationOptions: boolean;
  updateColumnsTakesTouch: boolean;
  hasParamsExpect: boolean;
  /** `enum status: [...]`, with underscored options. */
  hasKeywordEnums: boolean;
}

const RAILS_8_0: Traits = {
  release: "8.0.2",
  dependentValues: {
    belongs_to: ["destroy", "delete", "destroy_async"],
    has_one: ["destroy", "destroy_async", "delete", "nullify", "restrict_with_error", "restrict_with_exception"],
    has_many: ["destroy", "delete_all", "nullify", "restrict_with_error", "restrict_with_exception", "destroy_async"],
  },
  transactionSql: {
    begin: "BEGIN immediate TRANSACTION",
    commit: "COMMIT TRANSACTION",
    rollback: "ROLLBACK TRANSACTION",
  },
  booleanLiterals: { true: "1", false: "0" },
  qualifiesCounterColumn: false,
  removesByOredIds: false,
  updatesJoinsWithFrom: false,
  inspectsMissingIds: false,
  probesBatchesWithOffset: false,
  resetsCountersByJoin: false,
  incrementNeedsPersistedRecord: false,
  includeTrustsLoadedTarget: false,
  hasOneYieldsToSavingChild: true,
  reportsErrorsOfChangedDescendants: false,
  comparesPolymorphicInverseByName: false,
  nestedAttributesProbeFirst: false,
  finderNeedsOrder: false,
  soleTakesUnordered: false,
  bulkInsertResetsCollection: false,
  createOrFindRollsBackFailure: false,
  countDropsSubqueryOrder: false,
  raisesCheckViolation: false,
  revisedAssociationOptions: false,
  updateColumnsTakesTouch: false,
  hasParamsExpect: true,
  hasKeywordEnums: false,
};

/** Fixes that 7.2.3 and 8.1.3 both carry, having come out after 8.0.2. */
const LATER_FIXES = {
  inspectsMissingIds: true,
  includeTrustsLoadedTarget: true,
  reportsErrorsOfChangedDescendants: true,
  comparesPolymorphicInverseByName: true,
  createOrFindRollsBackFailure: true,
} satisfies Partial<Traits>;

export const TRAITS: Record<RailsVersion, Traits> = {
  "8.1": {
    ...RAILS_8_0,
    ...LATER_FIXES,
    release: "8.1.3",
    booleanLiterals: { true: "TRUE", false: "FALSE" },
    qualifiesCounterColumn: true,
    updatesJoinsWithFrom: true,
    probesBatchesWithOffset: true,
    resetsCountersByJoin: true,
    incrementNeedsPersistedRecord: true,
    finderNeedsOrder: true,
    soleTakesUnordered: true,
    bulkInsertResetsCollection: true,
    countDropsSubqueryOrder: true,
    raisesCheckViolation: true,
    revisedAssociationOptions: true,
    updateColumnsTakesTouch: true,
  },
  "8.0": RAILS_8_0,
  "7.2": {
    ...RAILS_8_0,
    ...LATER_FIXES,
    release: "7.2.3",
    transactionSql: { begin: "begin transaction", commit: "commit transaction", rollback: "rollback transaction" },
    removesByOredIds: true,
    hasOneYieldsToSavingChild: false,
    nestedAttributesProbeFirst: true,
    hasParamsExpect: false,
    hasKeywordEnums: true,
  },
  "2.3": { ...RAILS_8_0, release: "2.3" },
  "3.0": { ...RAILS_8_0, release: "3.0" },
  proposal: { ...RAILS_8_0, release: "proposal" },
};
