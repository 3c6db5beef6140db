import { effect, signal } from "@preact/signals";
import type { Finding } from "../../explain/findings/finding.ts";
import { engine } from "../engine-client.ts";
import { afterPaint } from "../state/live-run.ts";
import { live } from "../state/workspace.ts";

/** The findings for the scenario whose result is on show. */
export const findings = signal<readonly Finding[]>([]);

/** Looks for findings after each result has been painted, and behind any run that is waiting. */
export function watchForFindings(): void {
  effect(() => {
    const run = live.latest.value;
    if (!run || run !== live.lastSound.peek()) {
      findings.value = [];
      return;
    }
    const { signal } = live;
    afterPaint(async () => {
      try {
        findings.value = await engine.call(
          "findings",
          { scenario: run.scenario, rails: run.rails },
          { signal, background: true },
        );
      } catch {
        // Findings are an extra: the result stands without them.
        if (!signal.aborted) findings.value = [];
      }
    });
  });
}
