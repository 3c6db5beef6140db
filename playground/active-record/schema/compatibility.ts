import { argumentError } from "../errors.ts";

/** What `ActiveRecord::Migration[x.y]` keeps as it was in that release. */
export interface Compatibility {
  validatesOptions: boolean;
  shortensIndexNames: boolean;
  datetimePrecision: number | null;
  timestampsPrecision: number | null;
  /** `index_comments_on_target`, and not `index_comments_on_target_type_and_target_id`. */
  namesPolymorphicIndexes: boolean;
  refusesDuplicateColumns: boolean;
  /** `id: :integer` counts by itself. */
  incrementsIntegerIds: boolean;
  indexesReferences: boolean;
  timestampsNullable: boolean;
}

const VERSIONS = ["4.2", "5.0", "5.1", "5.2", "6.0", "6.1", "7.0", "7.1", "7.2", "8.0", "8.1"];

/** A release that came after this engine, or Rails' main branch. */
export const isFutureVersion = (version: string) =>
  /^\d+\.\d$/.test(version) && Number(version) > Number(VERSIONS.at(-1));

export function compatibilityFor(version: string): Compatibility {
  if (!VERSIONS.includes(version)) {
    const known = VERSIONS.map((each) => `"${each}"`).join(", ");
    throw argumentError(`Unknown migration version "${version}"; expected one of ${known}`);
  }
  const since = (release: string) => VERSIONS.indexOf(version) >= VERSIONS.indexOf(release);
  return {
    validatesOptions: since("7.1"),
    shortensIndexNames: since("7.1"),
    datetimePrecision: since("7.0") ? 6 : null,
    timestampsPrecision: since("6.0") ? 6 : null,
    namesPolymorphicIndexes: since("6.1"),
    refusesDuplicateColumns: since("6.0"),
    incrementsIntegerIds: since("5.1"),
    indexesReferences: since("5.0"),
    timestampsNullable: !since("5.0"),
  };
}

export const CURRENT_COMPATIBILITY = compatibilityFor("8.0");
