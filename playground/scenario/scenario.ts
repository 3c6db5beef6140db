export {
  CURRENT_VERSIONS,
  DEFAULT_VERSION,
  HISTORICAL_VERSIONS,
  isRailsVersion,
  RAILS_VERSIONS,
  type RailsVersion,
} from "../active-record/versions.ts";

export const SECTIONS = ["schema", "models", "data", "params", "run"] as const;

export type Section = (typeof SECTIONS)[number];

/**
 * Each section's text as it stands in a scenario file, without its marker line; an absent section is "".
 * `params` keeps the `# ` before each pair.
 */
export interface Scenario extends Record<Section, string> {
  /** The free text above the first marker. */
  comment: string;
}

export const EMPTY_SCENARIO: Readonly<Scenario> = {
  comment: "",
  schema: "",
  models: "",
  data: "",
  params: "",
  run: "",
};
