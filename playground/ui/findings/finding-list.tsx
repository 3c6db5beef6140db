import { useState } from "preact/hooks";
import { messageOf } from "../../error-message.ts";
import type { Demonstration, Finding, Severity } from "../../explain/findings/finding.ts";
import type { RailsVersion } from "../../scenario/scenario.ts";
import { sitePath } from "../links.ts";
import { Sentence } from "../result/text.tsx";
import { toast } from "../state/notices.ts";
import { goTo } from "../state/pointing.ts";
import { visit } from "../state/workspace.ts";
import "./findings.css";

const SEVERITY_WORDS: Record<Severity, string> = { error: "Serious", warning: "Warning", hint: "Hint" };
const PAGE = 30;

interface Props {
  findings: readonly Finding[];
  /** What a demonstration inherits. */
  context: { rails: RailsVersion; fromApp?: boolean };
  demonstrate(finding: Finding): Promise<Demonstration | null>;
}

export function FindingList({ findings, ...shared }: Props) {
  const [shown, setShown] = useState(PAGE);
  return (
    <>
      <ul class="wgd-findings">
        {findings.slice(0, shown).map((finding) => (
          <FindingItem key={finding.id} finding={finding} {...shared} />
        ))}
      </ul>
      {findings.length > shown && (
        <button type="button" class="wgd-button wgd-findings-more" onClick={() => setShown(shown + PAGE)}>
          Show more ({findings.length - shown} left)
        </button>
      )}
    </>
  );
}

function FindingItem({ finding, context, demonstrate }: Omit<Props, "findings"> & { finding: Finding }) {
  const { severity, message, fix, guide, at, file } = finding;
  const [problem, setProblem] = useState<string | null>(null);
  const showItHappening = async () => {
    try {
      const demonstration = await demonstrate(finding);
      if (!demonstration) return setProblem("No small scenario could be made that shows this one.");
      const { scenario, shows } = demonstration;
      visit({
        rails: context.rails,
        fromApp: context.fromApp,
        scenario: { ...scenario, comment: scenario.comment || `# ${shows}\n` },
      });
      toast.value = {
        text: "This scenario shows the finding.",
        actions: [{ label: "Go back", perform: () => history.back() }],
      };
    } catch (error) {
      setProblem(messageOf(error));
    }
  };

  return (
    <li class={`wgd-finding is-${severity}`}>
      <span class="wgd-finding-severity">{SEVERITY_WORDS[severity]}</span>
      <p>
        <Sentence text={message} />
      </p>
      <p class="wgd-finding-fix">
        <strong>Fix</strong> <Sentence text={fix} />
      </p>
      <p class="wgd-finding-actions">
        {finding.demonstrable && (
          <button type="button" class="wgd-button small" onClick={showItHappening}>
            Show it happening
          </button>
        )}
        <a class="wgd-button quiet small" href={sitePath(guide)} target="_blank" rel="noopener">
          Read the guide
        </a>
        {file && <span class="wgd-finding-place">{at ? `${file}:${at.line}` : file}</span>}
        {!file && at && (
          <button type="button" class="wgd-button quiet small wgd-finding-place" onClick={() => goTo(at)}>
            {at.section}:{at.line}
          </button>
        )}
      </p>
      {problem && (
        <p class="wgd-notice" role="alert">
          {problem}
        </p>
      )}
    </li>
  );
}
