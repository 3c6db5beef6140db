import type { ComponentChildren } from "preact";
import type { WhatIfQuestion, WhatIfRow } from "../../explain/what-if-question.ts";
import type { Result, SourceRange } from "../../scenario/result.ts";
import type { RailsVersion, Scenario } from "../../scenario/scenario.ts";

export interface WhatIfProps {
  /** Answers with `whatIf(engine, scenario, question)` for the scenario that gave the result on show. */
  request(question: WhatIfQuestion): Promise<WhatIfRow[]>;
  rails: RailsVersion;
  onApply(scenario: Scenario): void;
  onRails(version: RailsVersion): void;
}

export interface ResultViewProps {
  result: Result;
  /** The declaration responsible for what the reader chose, or null when nothing is chosen. */
  onHighlight?(range: SourceRange | null): void;
  /** The reader asked to be taken to this code, by its `models:3` link. */
  onReveal?(range: SourceRange): void;
  /** Without it there is no What if tab. */
  whatIf?: WhatIfProps;
  /** Stands under the error or value: the place for an offer to run on real Rails. */
  children?: ComponentChildren;
}

export interface CompactResultProps {
  result: Result;
  /** The tables to show; the others are folded. Default: those that the run involved. */
  tables?: readonly string[];
  /** Default: open, unless it is long. */
  log?: "open" | "folded" | "none";
  /** Default: open. */
  rows?: "open" | "folded" | "none";
  /** Shows the value of the last expression. Default: only where it is `false`. */
  value?: boolean;
  /** Announces each new headline to screen readers: for a result that follows an editor. */
  live?: boolean;
}
