import { difference } from "../scenario/agreement.ts";
import type { Engine } from "../scenario/engine-api.ts";
import type { AssociationInfo, AssociationRef, Result } from "../scenario/result.ts";
import { RAILS_VERSIONS, type RailsVersion, type Scenario, SECTIONS } from "../scenario/scenario.ts";
import { Catalog } from "./catalog.ts";
import { explain } from "./index.ts";
import { dependentRewrites } from "./rewrite-dependent.ts";
import { dependentValues, type WhatIfQuestion, type WhatIfRow } from "./what-if-question.ts";

export type { WhatIfQuestion, WhatIfRow };

function summary(result: Result, current: Result) {
  const { headline, totals } = explain(result);
  const error = result.error && { class: result.error.class, message: result.error.message };
  const started = result.error === null || result.error.phase === "run";
  const startsElsewhere = started && JSON.stringify(result.startRows) !== JSON.stringify(current.startRows);
  const warnings = ({ notes }: Result) =>
    notes.filter(({ level }) => level === "warning").map(({ message }) => message);
  const caveats = warnings(result).filter((message) => !warnings(current).includes(message));
  if (startsElsewhere) caveats.push("The data section makes other starting rows here.");
  return {
    headline,
    totals,
    error,
    sameAsCurrent: difference(current, result) === null,
    caveat: caveats.join(" ") || undefined,
  };
}

function acrossVersions(engine: Engine, scenario: Scenario, { rails, sampleData }: WhatIfQuestion): WhatIfRow[] {
  const pinned = engine.complete(scenario, { rails, sampleData });
  const current = engine.run(pinned, { rails });
  return RAILS_VERSIONS.map((version) => {
    const result = version === rails ? current : engine.run(pinned, { rails: version });
    return { rails: version, current: version === rails, scenario, ...summary(result, current) };
  });
}

/** Runs the first rewrite that really gives the association this value. */
function runVariant(
  engine: Engine,
  pinned: Scenario,
  rails: RailsVersion,
  target: AssociationInfo,
  value: string | null,
) {
  const section = SECTIONS.find((name) => name === target.at?.section);
  if (!section || !target.at) return undefined;
  let refused: { text: string; result: Result } | undefined;
  for (const text of dependentRewrites(engine.parser, pinned[section], target.at, value)) {
    const result = engine.run({ ...pinned, [section]: text }, { rails });
    const declared = new Catalog(result).association({ model: target.declaredBy, name: target.name });
    if (declared && (declared.dependent ?? null) === value) return { section, text, result };
    // Rails may refuse the value itself, and that is the answer.
    if (!declared && result.error) refused = { text, result };
  }
  return refused && { section, ...refused };
}

function acrossValues(engine: Engine, scenario: Scenario, question: WhatIfQuestion, ref: AssociationRef): WhatIfRow[] {
  const { rails, sampleData } = question;
  const pinned = engine.complete(scenario, { rails, sampleData });
  const current = engine.run(pinned, { rails });
  const target = new Catalog(current).association(ref);
  if (!target) return [];
  const standing = target.dependent ?? null;

  return [...new Set([null, ...dependentValues(target, rails), standing])].flatMap((dependent): WhatIfRow[] => {
    if (dependent === standing) return [{ dependent, rails, current: true, scenario, ...summary(current, current) }];
    const variant = runVariant(engine, pinned, rails, target, dependent);
    if (!variant) return [];
    // A blank schema or data section stays blank, unless the new option would have it inferred differently.
    const edited = { ...scenario, [variant.section]: variant.text };
    const { schema, data } = engine.complete(edited, { rails, sampleData });
    const applied = {
      ...edited,
      schema: schema === pinned.schema ? edited.schema : pinned.schema,
      data: schema === pinned.schema && data === pinned.data ? edited.data : pinned.data,
    };
    return [{ dependent, rails, current: false, scenario: applied, ...summary(variant.result, current) }];
  });
}

/**
 * Runs the scenario once for each `dependent:` value of an association, or once for each Rails version, always from the
 * same schema and data.
 *
 * @example whatIf(engine, scenario, { vary: "dependent", association: { model: "Post", name: "tags" }, rails: "8.0" })
 */
export function whatIf(engine: Engine, scenario: Scenario, question: WhatIfQuestion): WhatIfRow[] {
  return question.vary === "rails"
    ? acrossVersions(engine, scenario, question)
    : acrossValues(engine, scenario, question, question.association);
}
