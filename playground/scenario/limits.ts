/** Limits that the page and the command line share. docs/limits.md states each. */

/** A run that takes longer is stopped from outside, since one SQL statement cannot be interrupted. */
export const RUN_SECONDS = 9;

/** The most that a file, a paste or an inflated link may hold. */
export const SCENARIO_BYTES = 2 * 1024 * 1024;

/** The most memory that the command line may hold while the instant engine runs. */
export const PROCESS_BYTES = 850 * 1024 * 1024;

/** Some chat and mail programs cut longer addresses. Longer links still open, so this is only worth a warning. */
export const SAFE_LINK_CHARACTERS = 2000;

export const inMebibytes = (bytes: number): string => `${bytes / (1024 * 1024)} MiB`;
