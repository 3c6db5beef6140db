import { DOWNLOAD_BYTES } from "../../real-rails/asset.ts";
import { check, startCheck } from "./check-state.ts";

export const megabytes = (bytes: number) => Math.round(bytes / 1e6);

export function CheckButton({ label, primary }: { label: string; primary?: boolean }) {
  const working = check.value?.stage === "working";
  return (
    <button
      type="button"
      class={primary ? "wgd-button primary wgd-check-button" : "wgd-button wgd-check-button"}
      aria-disabled={working}
      onClick={() => working || startCheck()}
    >
      {label} <small>{megabytes(DOWNLOAD_BYTES)} MB</small>
    </button>
  );
}
