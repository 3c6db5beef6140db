import { type Finding, SEVERITIES, type Severity } from "../../explain/findings/finding.ts";
import { Icon } from "../controls/icon.tsx";
import { engine } from "../engine-client.ts";
import { live, work } from "../state/workspace.ts";
import { FindingList } from "./finding-list.tsx";
import { findings } from "./live-findings.ts";

const NOUNS: Record<Severity, [string, string]> = {
  error: ["serious", "serious"],
  warning: ["warning", "warnings"],
  hint: ["hint", "hints"],
};

export function FindingCounts({ findings }: { findings: readonly Finding[] }) {
  return (
    <span class="wgd-finding-counts">
      {SEVERITIES.map((severity) => {
        const count = findings.filter((finding) => finding.severity === severity).length;
        return (
          count > 0 && (
            <span key={severity} class={`is-${severity}`}>{` ${count} ${NOUNS[severity][count === 1 ? 0 : 1]}`}</span>
          )
        );
      })}
    </span>
  );
}

/** The findings for the code in the editors, folded to one line beneath them. */
export function FindingsDrawer() {
  const run = live.latest.value;
  if (!run || findings.value.length === 0) return null;
  return (
    <details class="wgd-findings-drawer">
      <summary>
        <span class="wgd-label">Findings</span>
        <FindingCounts findings={findings.value} />
        <Icon name="chevron" />
      </summary>
      <FindingList
        findings={findings.value}
        context={work.value}
        demonstrate={({ id }) => engine.call("demonstrate", { scenario: run.scenario, rails: run.rails, id })}
      />
    </details>
  );
}
