import { type LiveEmbedOptions, mountLiveEmbed } from "../../playground/ui/embed/index.tsx";
import { engine } from "../../playground/ui/engine-client.ts";

const controlsIn = (frame: Element) => [...frame.querySelectorAll<HTMLElement>(".wgd-form :is(input, select, button)")];

/** Resolves once the live embed has drawn its form, which it does after its first result. */
function formDrawn(frame: Element): Promise<void> {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (controlsIn(frame).length === 0) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(frame, { childList: true, subtree: true });
  });
}

/** Does to a live control what the reader did to the built one in its place. */
function repeat(built: HTMLElement, live: HTMLElement | undefined, pressed: boolean): void {
  if (built instanceof HTMLSelectElement && live instanceof HTMLSelectElement && live.value !== built.value) {
    live.value = built.value;
    live.dispatchEvent(new Event("change"));
  } else if (built instanceof HTMLInputElement ? built.checked !== built.defaultChecked : pressed) {
    live?.click();
  }
}

async function carryOver(frame: Element, built: HTMLElement[], origin: Element): Promise<void> {
  await formDrawn(frame);
  for (const [index, control] of built.entries()) {
    const live = controlsIn(frame)[index];
    if (control === origin) live?.focus();
    repeat(control, live, control === origin && control instanceof HTMLButtonElement);
    // Each change has to be drawn before the next is made.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

/** Replaces an example as built with a live one. `origin` is the Edit button, or the form's control that was used. */
export async function mountExample(frame: HTMLElement, origin: Element): Promise<void> {
  const options: LiveEmbedOptions = JSON.parse(frame.dataset.example ?? "");
  const byForm = origin.closest(".wgd-form") !== null;
  // The built form stays in use while the engine loads.
  if (byForm) await engine.start();
  const built = controlsIn(frame);
  frame.classList.add("live");
  mountLiveEmbed(frame, byForm ? options : { ...options, focus: "run" });
  if (byForm) void carryOver(frame, built, origin);
}
