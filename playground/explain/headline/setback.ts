import { demodulize } from "../../active-record/inflector.ts";
import type { ScenarioError } from "../../scenario/result.ts";
import { nearestCause } from "../causes.ts";
import type { Facts } from "../facts.ts";
import { refusalsOf } from "../refusals.ts";
import { formatCount } from "../wording.ts";

/** Why there is no answer, where the error is not the answer itself. */
export function unfinished({ phase, class: name }: ScenarioError): string | undefined {
  if (name === "Unsupported") return "No answer: this needs Ruby or Rails that the instant engine does not cover";
  if (name === "LimitExceeded") return "No answer: the run was stopped at a limit";
  if (name === "SyntaxError") return `Nothing ran: the ${phase} section has a syntax error`;
  return phase === "run" ? undefined : `Nothing ran: the ${phase} section raised \`${demodulize(name)}\``;
}

/** The call that gave the run's value of `false`, if it is on the same line of `run` as this cause. */
function failedCall(facts: Facts, cause: number | undefined): string | undefined {
  const { causes, value } = facts.result;
  const line = causes.findLastIndex(({ kind }) => kind === "line");
  if (value !== "false" || nearestCause(causes, ({ kind }) => kind === "line")(cause) !== line) return undefined;
  return /\.(destroy|save|update)(\(.*\))?$/.exec(causes[line]?.label ?? "")?.[1];
}

/** What stopped the run, or a removal in it. `late` where rows had gone for good by then. */
export function setback(facts: Facts, late: boolean): string | undefined {
  const { error, log } = facts.result;
  const refusals = refusalsOf(facts);
  const refusal = refusals.at(-1);
  const raised = error && `\`${demodulize(error.class)}\` was raised`;
  if (!refusal) {
    if (raised) return late ? `then ${raised}` : raised;
    const call = failedCall(facts, log.at(-1)?.cause);
    return call && `\`${call}\` returned \`false\``;
  }
  const count = new Set(refusals.map(({ clause }) => clause)).size;
  const said = count > 1 ? `${refusal.clause} (the last of ${formatCount(count)} refusals)` : refusal.clause;
  const call = failedCall(facts, refusal.cause);
  if (raised) return `${said}, and ${raised}`;
  return call ? `${said}, so \`${call}\` returned \`false\`` : said;
}
