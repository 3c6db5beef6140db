import { messageOf } from "../../error-message.ts";
import type { App } from "../../import/app/app.ts";
import { DEFAULT_VERSION } from "../../scenario/scenario.ts";
import { engine } from "../engine-client.ts";
import { notify, showDialog } from "../state/notices.ts";
import { tab } from "../state/pointing.ts";
import { visit, work } from "../state/workspace.ts";
import type { OpenApp } from "../worker/tasks.ts";
import { type AppState, appState } from "./app-state.ts";
import { type Listed, readAppFiles } from "./folder.ts";

/** A whole app may rightly take longer than one run. */
export const APP_SECONDS = 120;

let opened = new AbortController();

export function closeApp(): void {
  opened.abort();
  appState.value = null;
  if (tab.value === "app") tab.value = "models";
}

export async function openApp(name: string, listing: Listed[] | Promise<Listed[]>): Promise<void> {
  opened.abort();
  opened = new AbortController();
  const options = { signal: opened.signal, seconds: APP_SECONDS };
  const report = (state: AppState) => {
    if (!options.signal.aborted) appState.value = state;
  };
  showDialog(null);
  report({ stage: "loading", name });
  tab.value = "app";
  try {
    const { files, unread } = await readAppFiles(await listing);
    const open = await engine.call("loadApp", { key: String(Math.random()), files }, options);
    report({ stage: "open", name, open, unread, findings: null });
    const first = centralModel(open.app);
    if (first && tab.value === "app") await tryModel(open, first);
    const findings = await engine.call("appFindings", open, { ...options, background: true }).catch(messageOf);
    report({ stage: "open", name, open, unread, findings });
  } catch (error) {
    report({ stage: "failed", name, message: messageOf(error) });
  }
}

/** The one with most associations, which is where a reader's first question usually lies. */
function centralModel({ models, described }: App): string | undefined {
  const reach = new Map(described.map(({ name, associations }) => [name, associations.length]));
  return models.toSorted((left, right) => (reach.get(right.name) ?? 0) - (reach.get(left.name) ?? 0))[0]?.name;
}

/** Opens a scenario in which a sample record of the model is destroyed. */
export async function tryModel(open: OpenApp, model: string): Promise<void> {
  const { signal } = opened;
  try {
    const scenario = await engine.call("scenarioForModel", { open, model }, { seconds: APP_SECONDS, signal });
    visit({ scenario, rails: work.value.fromApp ? work.value.rails : DEFAULT_VERSION, fromApp: true });
  } catch (error) {
    if (signal.aborted) return;
    notify("import", { tone: "error", text: `${model} could not be tried. ${messageOf(error)}` });
  }
}
