import type { Scenario } from "../../scenario/scenario.ts";
import { appState } from "../bring/app-state.ts";
import { FindingsDrawer } from "../findings/findings-drawer.tsx";
import { lazy } from "../result/lazy.tsx";
import { Tabs } from "../result/tabs.tsx";
import { editOverOwnRun } from "../state/displaced-run.ts";
import { showTab, type Tab, tab } from "../state/pointing.ts";
import { edit, editWithUndo, live, work } from "../state/workspace.ts";
import { CheckboxForm } from "../workbench/lazy-form.ts";
import { offeredText } from "../workbench/section-editor.tsx";
import { PageEditor } from "./page-editor.tsx";

const AppPanel = lazy("your app", async () => (await import("../bring/app-panel.tsx")).AppPanel);

const LABELS: Record<Tab, string> = { app: "App", models: "Models", schema: "Schema", data: "Data", params: "Form" };

/** Everything that comes before `run`, in tabs. */
export function SetupPane() {
  const [selected, app] = [tab.value, appState.value];
  const names: Tab[] = [...(app ? (["app"] as const) : []), "models", "schema", "data", "params"];
  const tabs = names.map((id) => ({ id, label: <TabLabel name={id} /> }));
  const isEditor = selected !== "app" && selected !== "params";
  return (
    <div class="wgd-setup" data-tab={selected}>
      <Tabs label="Set-up" tabs={tabs} selected={selected} onSelect={showTab} aside={<InferButton />}>
        {selected === "app" && app && <AppPanel state={app} />}
        {selected === "params" && <FormPanel />}
        {isEditor && <PageEditor section={selected} />}
      </Tabs>
      {isEditor && <FindingsDrawer />}
    </div>
  );
}

function TabLabel({ name }: { name: Tab }) {
  const run = live.latest.value;
  const failing = run?.result.error?.at?.section === name;
  const offered = name !== "app" && Boolean(offeredText(name, run));
  return (
    <>
      {LABELS[name]}
      {failing && <small class="wgd-tab-flag is-error"> error</small>}
      {offered && !failing && <small class="wgd-tab-flag"> auto</small>}
    </>
  );
}

function InferButton() {
  const section = tab.value;
  if ((section !== "schema" && section !== "data") || work.value.scenario[section].trim() === "") return null;
  const done = section === "schema" ? "The schema is now inferred from the models." : "The data is now sample rows.";
  return (
    <button type="button" class="wgd-button quiet small" onClick={() => editWithUndo({ [section]: "" }, done)}>
      {section === "schema" ? "Infer it" : "Use samples"}
    </button>
  );
}

function FormPanel() {
  const result = (live.lastSound.value ?? live.latest.value)?.result;
  const { scenario } = work.value;
  const paramsFailing = live.latest.value?.result.error?.at?.section === "params";
  const change = (next: Scenario) => {
    // The form takes `run` over. Code that had nothing to do with params was the reader's own.
    const ownCode = next.run !== scenario.run && scenario.run.trim() !== "" && !scenario.run.includes("params");
    if (ownCode) editOverOwnRun(next);
    else edit(next);
  };
  return (
    <>
      {result && <CheckboxForm scenario={scenario} result={result} onChange={change} />}
      <details class="wgd-raw-params" open={paramsFailing || undefined}>
        <summary>Edit the params as text</summary>
        <PageEditor section="params" />
      </details>
    </>
  );
}
