import { effect } from "@preact/signals";
import { render } from "preact";
import { watchForFindings } from "../findings/live-findings.ts";
import { tab } from "../state/pointing.ts";
import { live, opening, startWorkspace, work } from "../state/workspace.ts";
import { Page } from "./page.tsx";
import { rerun } from "./run-pane.tsx";
import { share } from "./share.ts";
import { Toolbar } from "./toolbar.tsx";

export function mountPlayground(toolbar: HTMLElement, main: HTMLElement): void {
  startWorkspace();
  watchForFindings();
  effect(openOnFittingTab);
  effect(loadFontsAfterResult);
  addEventListener("keydown", obeyShortcut, { capture: true });
  main.replaceChildren();
  render(<Toolbar />, toolbar);
  render(<Page />, main);
}

function openOnFittingTab(): void {
  void opening.value;
  const { scenario, fromApp } = work.peek();
  if (fromApp && tab.peek() === "app") return;
  tab.value = /_ids\]/.test(scenario.params) ? "params" : "models";
}

function loadFontsAfterResult(): void {
  if (live.status.value === "settled") requestAnimationFrame(() => delete document.documentElement.dataset.fonts);
}

function obeyShortcut(event: KeyboardEvent): void {
  const action = new Map([
    ["Enter", rerun],
    ["s", share],
  ]).get(event.key);
  if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
  event.preventDefault();
  event.stopPropagation();
  void action();
}
