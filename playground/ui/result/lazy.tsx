import type { FunctionComponent } from "preact";
import { useEffect, useState } from "preact/hooks";

/** A component whose code is fetched when it is first shown. */
export function lazy<P extends object>(name: string, load: () => Promise<FunctionComponent<P>>): FunctionComponent<P> {
  let Loaded: FunctionComponent<P> | undefined;
  return function Lazy(props) {
    const [state, setState] = useState<"loading" | "loaded" | "failed">(Loaded ? "loaded" : "loading");
    useEffect(() => {
      if (state !== "loading") return;
      load().then(
        (component) => {
          Loaded = component;
          setState("loaded");
        },
        () => setState("failed"),
      );
    }, [state]);
    if (Loaded) return <Loaded {...props} />;
    if (state === "loading") return <p class="wgd-empty">Loading {name}…</p>;
    // A browser remembers a module that failed to load, so only a new page can try again.
    return (
      <p class="wgd-notice warning" role="alert">
        The code for {name} could not be fetched. Check your connection and{" "}
        <button type="button" class="wgd-button small" onClick={() => location.reload()}>
          Reload
        </button>
      </p>
    );
  };
}
