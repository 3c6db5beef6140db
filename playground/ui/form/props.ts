import type { Result } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";

export interface CheckboxFormProps {
  /** Its `params` and `run` are the form's whole state. */
  scenario: Scenario;
  /** The latest result, which gives the models and the starting rows. */
  result: Result;
  /** Gives the scenario with a new `params`, and a new `run` where the controller changed. */
  onChange(scenario: Scenario): void;
}
