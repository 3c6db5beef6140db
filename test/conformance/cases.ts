import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseScenario } from "../../playground/scenario/file.ts";
import type { Outcome } from "../../playground/scenario/result.ts";
import type { Scenario } from "../../playground/scenario/scenario.ts";

export const CASES_DIRECTORY = join(import.meta.dirname, "cases");

/** Releases other than 8.0, recorded a line a case in `other-versions/`. */
export const OTHER_VERSIONS = ["8.1", "7.2"] as const;

/** Each case as `folder/name.rb`. */
export function caseNames(): string[] {
  return readdirSync(CASES_DIRECTORY, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".rb"))
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
}

export const casePath = (name: string) => join(CASES_DIRECTORY, name);

export const readScenario = (file: string): Scenario => parseScenario(readFileSync(file, "utf8"));

export const recordingPath = (file: string, version = "8.0") => `${file.replace(/\.rb$/, "")}.${version}.json`;

export const formatRecording = (outcome: Outcome) => `${JSON.stringify(outcome, null, 1)}\n`;

/** The recording beside the file, if there is one. */
export function readRecording(file: string, version = "8.0"): Outcome | undefined {
  const path = recordingPath(file, version);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** By the case's name. */
export function otherVersionRecordings(version: string): Map<string, Outcome> {
  const path = join(CASES_DIRECTORY, "other-versions", `${version}.jsonl`);
  const lines = existsSync(path) ? readFileSync(path, "utf8").trim().split("\n") : [];
  return new Map(lines.map((line) => JSON.parse(line)).map((recording) => [recording.case, recording]));
}
