import type { RailsVersion, Scenario, Section } from "../../scenario/scenario.ts";
import type { CompactResultProps } from "../result/props.ts";

/** Plain data, so that a page can carry it as JSON. */
export interface LiveEmbedOptions {
  scenario: Scenario;
  rails?: RailsVersion;
  /** The sections whose editors are open, in this order; the others are folded. Default: models, run. */
  sections?: readonly Section[];
  /** Moves the keyboard into this section's editor. */
  focus?: Section;
  /** Shows the checkbox form, whose state is the scenario's `params` and `run`. */
  form?: boolean;
  /** Offers a switch between these versions. */
  versions?: readonly RailsVersion[];
  /** Which parts of the result are open. */
  result?: Omit<CompactResultProps, "result" | "live">;
}

export interface LiveEmbed {
  /** Empties the element and drops the edits. */
  unmount(): void;
}

/** Renders editors, a result that follows them, Reset and "Open in playground" in place of the element's children. */
export type MountLiveEmbed = (element: HTMLElement, options: LiveEmbedOptions) => LiveEmbed;
