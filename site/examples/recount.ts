import { messageOf } from "../../playground/error-message.ts";
import { DEFAULT_VERSION, type Scenario } from "../../playground/scenario/scenario.ts";
import { engine } from "../../playground/ui/engine-client.ts";
import { playgroundLink } from "./links.ts";
import { costOf, costText, resized } from "./size.ts";

let latest = new AbortController();

function show(row: Element, { count, more }: { count: string; more: string }): void {
  row.querySelector("strong")?.replaceChildren(count);
  row.querySelector("small")?.replaceChildren(more);
}

/** Runs each row of a table of costs again, at the sizes in its form. */
export async function recount(form: HTMLFormElement): Promise<void> {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  const say = (text: string) => form.querySelector("output")?.replaceChildren(text);
  const sizes = Object.fromEntries([...new FormData(form)].map(([name, size]) => [name, Number(size)]));
  const rows = [...form.querySelectorAll<HTMLElement>("[data-scenario]")];

  say("Counting…");
  for (const row of rows) show(row, { count: "…", more: "" });
  try {
    for (const row of rows) {
      const built: Scenario = JSON.parse(row.dataset.scenario ?? "");
      const scenario = resized(built, sizes);
      row.querySelector("a")?.setAttribute("href", playgroundLink(scenario));
      const { result } = await engine.call("run", { scenario, rails: DEFAULT_VERSION }, { signal });
      if (result.error) throw new Error(result.error.message);
      show(row, costText(costOf(result)));
    }
    const comments = Object.values(sizes).reduce((product, size) => product * size);
    say(`Counted for ${comments.toLocaleString("en")} ${comments === 1 ? "comment" : "comments"}.`);
  } catch (error) {
    if (!signal.aborted) say(messageOf(error));
  }
}
