import { useState } from "preact/hooks";
import { counted } from "../../explain/wording.ts";
import type { AppNote } from "../../import/app/app.ts";
import { DEFAULT_VERSION } from "../../scenario/scenario.ts";
import { Icon } from "../controls/icon.tsx";
import { engine } from "../engine-client.ts";
import { FindingList } from "../findings/finding-list.tsx";
import { FindingCounts } from "../findings/findings-drawer.tsx";
import { Sentence } from "../result/text.tsx";
import { work } from "../state/workspace.ts";
import type { OpenApp } from "../worker/tasks.ts";
import type { AppState } from "./app-state.ts";
import { APP_SECONDS, closeApp, tryModel } from "./open-app.ts";
import "./app-panel.css";

export function AppPanel({ state }: { state: AppState }) {
  return (
    <div class="wgd-app">
      <header>
        <h3>{state.name}</h3>
        <span role="status">
          {state.stage === "loading" && "Reading…"}
          {state.stage === "open" &&
            `${counted(state.open.app.models.length, "model")}, ${counted(state.open.app.tables.length, "table")}`}
        </span>
        <button type="button" class="wgd-button quiet small" onClick={closeApp}>
          {state.stage === "loading" ? "Cancel" : "Close app"}
        </button>
      </header>
      <p class="wgd-app-private">
        <Icon name="lock" /> Everything stays in this browser. Nothing was uploaded.
      </p>
      {state.stage === "failed" && (
        <p class="wgd-notice error" role="alert">
          The app could not be opened. {state.message}
        </p>
      )}
      {state.stage === "open" && <LoadedApp {...state} />}
    </div>
  );
}

function LoadedApp({ open, unread, findings }: Extract<AppState, { stage: "open" }>) {
  const notes = [...unread.map((message): AppNote => ({ level: "warning", message })), ...open.app.notes];
  if (open.app.models.length === 0) return <Notes notes={notes} />;
  return (
    <>
      <ModelPicker open={open} />
      {notes.length > 0 && (
        <details open={notes.length <= 2}>
          <summary>{counted(notes.length, "note")} on what differs from your app</summary>
          <Notes notes={notes} />
        </details>
      )}
      <h4>
        <span class="wgd-label">Findings</span>
        {Array.isArray(findings) && <FindingCounts findings={findings} />}
      </h4>
      {findings === null && <p>Checking every association…</p>}
      {typeof findings === "string" && <p class="wgd-notice error">The app could not be checked. {findings}</p>}
      {Array.isArray(findings) && findings.length === 0 && <p>None.</p>}
      {Array.isArray(findings) && (
        <FindingList
          findings={findings}
          context={{ rails: DEFAULT_VERSION, fromApp: true }}
          demonstrate={({ id }) => engine.call("demonstrateInApp", { open, id }, { seconds: APP_SECONDS })}
        />
      )}
    </>
  );
}

function ModelPicker({ open }: { open: OpenApp }) {
  const { models } = open.app;
  const { fromApp, scenario } = work.value;
  const [pending, setPending] = useState<string | null>(null);
  const shown = fromApp ? /[A-Z][\w:]*(?=\.)/.exec(scenario.run.replaceAll(/^#.*/gm, ""))?.[0] : undefined;
  const current = pending ?? models.find(({ name }) => name === shown)?.name ?? "";
  return (
    <label class="wgd-app-picker">
      What happens if I destroy a
      <select
        class="wgd-select"
        value={current}
        onChange={async ({ currentTarget: { value } }) => {
          setPending(value);
          await tryModel(open, value);
          setPending((latest) => (latest === value ? null : latest));
        }}
      >
        {current === "" && <option value="">pick a model</option>}
        {models.map(({ name }) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}

function Notes({ notes }: { notes: AppNote[] }) {
  const warningsFirst = notes.toSorted((left, right) => +(right.level === "warning") - +(left.level === "warning"));
  return (
    <ul class="wgd-app-notes">
      {warningsFirst.map(({ level, message, file, line }, index) => (
        <li key={index} class={level === "warning" ? "wgd-notice warning" : "wgd-notice"}>
          <Sentence text={message} /> {file && <small>{line ? `${file}:${line}` : file}</small>}
        </li>
      ))}
    </ul>
  );
}
