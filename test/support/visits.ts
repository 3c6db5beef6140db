import { readFileSync } from "node:fs";
import { parseScenario } from "../../playground/scenario/file.ts";
import { playgroundPath } from "./browser.ts";

/** A shared link, for tests that only need to see that the playground works. */
export const SHARED_LINK = playgroundPath(parseScenario(readFileSync("test/cli/fixtures/orchard.rb", "utf8")));

export const showsSharedResult = (page) =>
  page
    .getByText(/2 apples deleted/)
    .first()
    .waitFor();

export async function searchFinds(page, words) {
  await page.getByRole("button", { name: "Search" }).click();
  await page.locator("#starlight__search input").fill(words);
  await page.locator(".pagefind-ui__result-link").first().waitFor();
}

export const storedOffline = (page) =>
  page.evaluate(
    () =>
      navigator.serviceWorker.controller ??
      new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", () => resolve(true))),
  );
