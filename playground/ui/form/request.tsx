import { Fragment } from "preact";
import { clipped } from "../result/text.tsx";
import { inspectParams } from "./inspect-params.ts";
import { bodyPairs, encodePair, type FormState, idsField } from "./state.ts";

const MOST_PAIRS = 60;

/** What the browser sends, and what the controller makes of it. */
export function Request({ state, params }: { state: FormState; params: string }) {
  const pairs = bodyPairs(state);
  return (
    <dl class="wgd-form-request">
      <dt class="wgd-label">Body</dt>
      <dd data-part="body">
        {pairs.length === 0 && "(empty)"}
        {pairs.slice(0, MOST_PAIRS).map((pair, index) => (
          <Fragment key={index}>
            {index > 0 && "&"}
            <wbr />
            <span class={pair[0] === idsField(state.collection) ? "ids" : undefined}>
              {clipped(encodePair(pair), 200)}
            </span>
          </Fragment>
        ))}
        {pairs.length > MOST_PAIRS && "…"}
      </dd>
      <dt class="wgd-label">params</dt>
      <dd data-part="params">{clipped(inspectParams(params), 1000)}</dd>
    </dl>
  );
}
