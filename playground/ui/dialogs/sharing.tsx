import type { SharedScenario } from "../../scenario/link.ts";
import { APP_SECONDS } from "../bring/open-app.ts";
import { engine } from "../engine-client.ts";
import type { Work } from "../state/draft-format.ts";

export interface Shareable extends SharedScenario {
  /** For an app's code: the models that are left after cutting it down. */
  appModels: string[] | null;
}

/** What is to leave this browser: of an app, only what the run involves. */
export async function shareable({ scenario, rails, fromApp }: Work, signal: AbortSignal): Promise<Shareable> {
  if (!fromApp) return { scenario, rails, appModels: null };
  const trimmed = await engine.call("trimScenario", scenario, { signal, seconds: APP_SECONDS });
  return { scenario: trimmed.scenario, rails, appModels: trimmed.models };
}

export function AppCodeWarning({ models, into }: { models: string[] | null | undefined; into: string }) {
  if (!models) return null;
  return (
    <p class="wgd-notice warning">
      <strong>Your app's code goes into {into}</strong>, and anyone who has it can read that. It is cut down to the{" "}
      {models.length === 1 ? "model" : `${models.length} models`} involved, with the tables and sample rows:{" "}
      {models.join(", ")}.
    </p>
  );
}
