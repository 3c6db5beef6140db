import type { Dependent } from "./reflection/options.ts";
import type { RailsVersion } from "./versions.ts";

/** Every way in which the offered Rails versions differ. The engine asks for a trait, never for a version. */
export interface Traits {
  /** The release that a result names. */
  release: string;
  /** The legal values of `dependent:`, in the order of Rails' error message. */
  dependentValues: Record<"belongs_to" | "has_one" | "has_many", readonly Dependent[]>;
  /** What `destroy` on a through removes, which names the design that all of an era's collections follow. */
  throughDestroyRemoves: "joins" | "targets" | "both" | "targets_like_delete";
  /** A dependent record that refuses to be destroyed stops its owner's destroy. */
  heedsRefusal: boolean;
  /** A record lowers its counters before its own DELETE, whether or not that finds a row. */
  countsBeforeDelete: boolean;
  touchesParent: "before_commit" | "at_once" | "by_saving";
  requiresBelongsTo: boolean;
  joinTableRejectsDependent: boolean;
  /** For an era that is modelled and not recorded, what every result says about that. */
  modelledNote?: string;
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
  /** `dup` of a new or destroyed record keeps its attributes' order and pending changes. */
  dupKeepsUnpersistedState: boolean;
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
  /** When the subquery of a limited or distinct count keeps its ORDER BY. */
  countKeepsOrder: "always" | "for_a_column" | "never";
  writesAsBeforeAlias: boolean;
  raisesCheckViolation: boolean;
  /** Several conditions that match nothing can be joined by OR, where the query builder otherwise raises. */
  joinsImpossibleConditions: boolean;
  /** Associations take `deprecated:`, and a polymorphic belongs_to refuses `class_name:`. */
  revisedAssociationOptions: boolean;
  updateColumnsTakesTouch: boolean;
  hasParamsExpect: boolean;
  /** `inspect` of a time starts with its weekday. */
  inspectsWeekday: boolean;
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
  throughDestroyRemoves: "joins",
  heedsRefusal: true,
  countsBeforeDelete: false,
  touchesParent: "before_commit",
  requiresBelongsTo: true,
  joinTableRejectsDependent: false,
  booleanLiterals: { true: "1", false: "0" },
  qualifiesCounterColumn: false,
  removesByOredIds: false,
  updatesJoinsWithFrom: false,
  inspectsMissingIds: false,
  probesBatchesWithOffset: false,
  resetsCountersByJoin: false,
  incrementNeedsPersistedRecord: false,
  dupKeepsUnpersistedState: true,
  includeTrustsLoadedTarget: false,
  hasOneYieldsToSavingChild: true,
  reportsErrorsOfChangedDescendants: false,
  comparesPolymorphicInverseByName: false,
  nestedAttributesProbeFirst: false,
  finderNeedsOrder: false,
  soleTakesUnordered: false,
  bulkInsertResetsCollection: false,
  createOrFindRollsBackFailure: false,
  countKeepsOrder: "for_a_column",
  writesAsBeforeAlias: false,
  raisesCheckViolation: false,
  joinsImpossibleConditions: false,
  revisedAssociationOptions: false,
  updateColumnsTakesTouch: false,
  hasParamsExpect: true,
  inspectsWeekday: false,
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

const modelled = (source: string) =>
  `${source}, not recorded. Which rows go follows that era; the SQL is spelled as today, and \`throw :abort\`, scopes and all else are today's.`;

const RAILS_3_0: Traits = {
  ...RAILS_8_0,
  release: "3.0",
  dependentValues: {
    belongs_to: ["destroy", "delete"],
    has_one: ["destroy", "delete", "nullify", "restrict"],
    has_many: ["destroy", "delete_all", "nullify", "restrict"],
  },
  throughDestroyRemoves: "both",
  heedsRefusal: false,
  countsBeforeDelete: true,
  touchesParent: "at_once",
  requiresBelongsTo: false,
  joinTableRejectsDependent: true,
  modelledNote: modelled("Rails 3.0 is modelled from its source"),
};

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
    dupKeepsUnpersistedState: false,
    finderNeedsOrder: true,
    soleTakesUnordered: true,
    bulkInsertResetsCollection: true,
    countKeepsOrder: "never",
    writesAsBeforeAlias: true,
    raisesCheckViolation: true,
    joinsImpossibleConditions: true,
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
    countKeepsOrder: "always",
    hasOneYieldsToSavingChild: false,
    dupKeepsUnpersistedState: false,
    nestedAttributesProbeFirst: true,
    hasParamsExpect: false,
    inspectsWeekday: true,
    hasKeywordEnums: true,
  },
  "2.3": {
    ...RAILS_3_0,
    release: "2.3",
    dependentValues: {
      belongs_to: ["destroy", "delete"],
      has_one: ["destroy", "delete", "nullify"],
      has_many: ["destroy", "delete_all", "nullify"],
    },
    throughDestroyRemoves: "targets",
    touchesParent: "by_saving",
    modelledNote: modelled("Rails 2.3 is modelled from its source"),
  },
  "3.0": RAILS_3_0,
  proposal: {
    ...RAILS_3_0,
    release: "proposal",
    throughDestroyRemoves: "targets_like_delete",
    modelledNote: modelled("The 2010 proposal never shipped. It is modelled from its text on top of Rails 3.0"),
  },
};
