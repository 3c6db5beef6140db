import type { Finding } from "../../explain/findings/finding.ts";
import type { Result } from "../../scenario/result.ts";
import type { Section } from "../../scenario/scenario.ts";
import type { Marker } from "../editor/editor-props.ts";

/** The error, the notes and the findings that stand in one section. */
export function markersIn(section: Section, result: Result | undefined, findings: readonly Finding[]): Marker[] {
  const error = result?.error;
  const all = [
    ...(error ? [{ at: error.at, severity: "error" as const, message: `${error.class}: ${error.message}` }] : []),
    ...(result?.notes ?? []).map(({ at, level, message }) => ({ at, severity: level, message })),
    // Red is kept for code that does not run.
    ...findings.map(({ at, severity, message, fix, guide }) => ({
      at,
      severity: severity === "hint" ? ("hint" as const) : ("warning" as const),
      message: `${message}\n${fix}`,
      guide,
    })),
  ];
  return all.flatMap(({ at, ...marker }) => (at?.section === section ? [{ at, ...marker }] : []));
}
