import "./what-if.css";
import { useEffect, useMemo, useState } from "preact/hooks";
import { messageOf } from "../../error-message.ts";
import { touchedAssociations } from "../../explain/touched.ts";
import type { WhatIfQuestion, WhatIfRow } from "../../explain/what-if-question.ts";
import type { AssociationInfo, Result } from "../../scenario/result.ts";
import type { WhatIfProps } from "./props.ts";
import { WhatIfTable } from "./what-if-table.tsx";

const VERSIONS = "versions";
const idOf = ({ declaredBy, name }: AssociationInfo) => `${declaredBy}.${name}`;

interface Answer {
  subject: string;
  result: Result;
  rows?: WhatIfRow[];
  failure?: string;
}

/** Runs the scenario again with each `dependent:` value, or on each Rails version. */
export function WhatIfPanel({ result, request, rails, onApply, onRails }: WhatIfProps & { result: Result }) {
  const touched = useMemo(() => touchedAssociations(result), [result]);
  const [picked, setPicked] = useState<string>();
  const [answer, setAnswer] = useState<Answer>();
  const [attempt, setAttempt] = useState(0);
  const association = picked === VERSIONS ? undefined : (touched.find((each) => idOf(each) === picked) ?? touched[0]);
  const subject = association ? idOf(association) : VERSIONS;

  useEffect(() => {
    let wanted = true;
    const options = { rails, sampleData: (result.inferred.data ?? result.inferred.models) !== undefined };
    const question: WhatIfQuestion = association
      ? { ...options, vary: "dependent", association: { model: association.declaredBy, name: association.name } }
      : { ...options, vary: "rails" };
    request(question).then(
      (rows) => wanted && setAnswer({ subject, result, rows }),
      (error) => wanted && setAnswer({ subject, result, failure: messageOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [result, subject, attempt]);

  function apply(row: WhatIfRow) {
    // The new run may touch other associations first; the table stays on this one.
    setPicked(subject);
    if (association) onApply(row.scenario);
    else onRails(row.rails);
  }

  const shown = answer?.subject === subject ? answer : undefined;
  const stale = shown?.result !== result;
  return (
    <div class="wgd-what-if" aria-busy={stale}>
      <label class="wgd-what-if-subject">
        Compare
        <select class="wgd-select" value={subject} onChange={({ currentTarget }) => setPicked(currentTarget.value)}>
          <optgroup label="Each dependent: value of">
            {touched.map((each) => (
              <option key={idOf(each)} value={idOf(each)}>
                {each.declaredBy} {each.macro} :{each.name}
              </option>
            ))}
          </optgroup>
          <option value={VERSIONS}>Rails versions</option>
        </select>
      </label>
      {!shown && <p class="wgd-empty">Running each variant…</p>}
      {shown?.failure !== undefined && (
        <p class="wgd-notice warning" role="alert">
          The comparison did not finish. {shown.failure}{" "}
          <button type="button" class="wgd-button small" onClick={() => setAttempt(attempt + 1)}>
            Try again
          </button>
        </p>
      )}
      {shown?.rows && <WhatIfTable rows={shown.rows} byVersion={!association} stale={stale} onApply={apply} />}
    </div>
  );
}
