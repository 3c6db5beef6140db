/** Releases whose behaviour is checked against recordings, newest first. */
export const CURRENT_VERSIONS = ["8.1", "8.0", "7.2"] as const;

/** Eras modelled from Rails' source and from the proposal's text. */
export const HISTORICAL_VERSIONS = ["2.3", "3.0", "proposal"] as const;

export const RAILS_VERSIONS = [...CURRENT_VERSIONS, ...HISTORICAL_VERSIONS] as const;

export type RailsVersion = (typeof RAILS_VERSIONS)[number];

export const DEFAULT_VERSION: RailsVersion = "8.0";

export function isRailsVersion(text: unknown): text is RailsVersion {
  return RAILS_VERSIONS.some((version) => version === text);
}
