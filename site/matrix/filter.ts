/** Narrows the matrix to the chosen kind, operation and option. The choice is kept in the address, to be linked to. */
const form = document.querySelector<HTMLFormElement>("[data-matrix-filter]");
const selects = [...(form?.querySelectorAll("select") ?? [])];

function narrow(): void {
  for (const { name, value } of selects) {
    for (const element of document.querySelectorAll<HTMLElement>(`main [data-${name}]`)) {
      element.hidden = value !== "" && element.dataset[name] !== value;
    }
  }
  let shown = 0;
  for (const section of document.querySelectorAll<HTMLElement>("main [data-kind]:not([hidden])")) {
    const cells = section.querySelectorAll("tr:not([hidden]) > td:not([hidden])").length;
    section.hidden = cells === 0;
    shown += cells;
  }
  const count = `${shown} ${shown === 1 ? "cell" : "cells"}`;
  form?.querySelector("output")?.replaceChildren(shown > 0 ? count : "The matrix has no such combination.");
}

const linked = new URLSearchParams(location.search);
for (const select of selects) {
  const value = linked.get(select.name);
  select.value = [...select.options].find((option) => option.value === value)?.value ?? "";
}
narrow();

form?.addEventListener("change", () => {
  narrow();
  const chosen = selects.filter(({ value }) => value !== "").map(({ name, value }) => [name, value]);
  const address = new URL(location.pathname, location.href);
  address.search = new URLSearchParams(chosen).toString();
  history.replaceState(null, "", address);
});
