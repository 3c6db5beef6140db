import { signal } from "@preact/signals";

/** The same query as in page.css. */
const narrow = matchMedia("(max-width: 56rem), (max-height: 30rem)");

/** The panes stand one above the other, and the page scrolls instead of each pane. */
export const stacked = signal(narrow.matches);

narrow.addEventListener("change", () => {
  stacked.value = narrow.matches;
});
