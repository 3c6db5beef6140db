/** Makes an example live on request. Nothing of the editor or the engine loads before that. */

const FAILURE = "The editor could not be loaded. Check your connection, then reload the page.";

async function goLive(origin: Element): Promise<void> {
  const frame = origin.closest<HTMLElement>("[data-example]:not(.live, [aria-busy])");
  const button = frame?.querySelector("[data-edit]");
  const notice = frame?.querySelector<HTMLElement>(":scope > [role=alert]");
  if (!frame || !button || !notice) return;
  frame.ariaBusy = "true";
  button.textContent = "Loading…";
  try {
    const { mountExample } = await import("./mount.ts");
    await mountExample(frame, origin);
  } catch {
    notice.textContent = FAILURE;
    notice.hidden = false;
    button.textContent = "Edit";
  } finally {
    frame.ariaBusy = null;
  }
}

function goLiveOn(type: string, selector: string): void {
  document.addEventListener(type, ({ target }) => {
    if (target instanceof Element && target.matches(selector)) void goLive(target);
  });
}
goLiveOn("click", "[data-edit], .wgd-form button");
goLiveOn("change", ".wgd-form *");

/** A link to a folded example unfolds it. */
function unfoldTarget(): void {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}
unfoldTarget();
addEventListener("hashchange", unfoldTarget);
