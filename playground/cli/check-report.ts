import { type Finding, SEVERITIES } from "../explain/findings/finding.ts";
import type { AppNote } from "../import/app/app.ts";

/** What `check --json` prints, apart from each finding's `scenario`. */
export interface CheckReport {
  version: 1;
  models: number;
  tables: number;
  findings: Finding[];
  notes: AppNote[];
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

const placed = (file: string | undefined, line: number | undefined) =>
  file ? `${file}${line ? `:${line}` : ""}: ` : "";

export function reportText({ models, tables, findings, notes }: CheckReport): string {
  const blocks = findings.map(
    ({ file, at, severity, message, fix, guide, id }) =>
      `${placed(file, at?.line)}${severity}: ${message}\n  Fix:   ${fix}\n  Guide: ${guide}\n  Id:    ${id}`,
  );
  if (notes.length > 0) {
    blocks.push(
      ["While loading:", ...notes.map(({ file, line, message }) => `  ${placed(file, line)}${message}`)].join("\n"),
    );
  }
  const totals = SEVERITIES.map((severity) =>
    counted(findings.filter((each) => each.severity === severity).length, severity),
  );
  const summary = [`${counted(models, "model")}, ${counted(tables, "table")}: ${totals.join(", ")}.`];
  if (findings.some((finding) => finding.demonstrable)) {
    summary.push(
      "To see one happen: what-gets-deleted check APP_DIR --scenario ID | what-gets-deleted run -",
      "To read the guides: what-gets-deleted serve",
    );
  }
  return [...blocks, summary.join("\n")].join("\n\n");
}
