import { SERVICE_WORKER_FILE } from "./deployment.ts";

const QUIET_MILLISECONDS = 3000;

const savesData = () => (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;

const isWorking = () => document.readyState !== "complete" || document.querySelector('[aria-busy="true"]') !== null;

/** Caching the whole site would compete with the page's own downloads, so it waits until the page has been quiet. */
function whenQuiet(action: () => void): void {
  let downloaded = false;
  const downloads = new PerformanceObserver(() => {
    downloaded = true;
  });
  downloads.observe({ type: "resource" });
  const timer = setInterval(() => {
    const busy = downloaded || isWorking();
    downloaded = false;
    if (busy) return;
    clearInterval(timer);
    downloads.disconnect();
    action();
  }, QUIET_MILLISECONDS);
}

async function register(): Promise<void> {
  try {
    await navigator.serviceWorker.register(import.meta.env.BASE_URL + SERVICE_WORKER_FILE, { updateViaCache: "none" });
  } catch (error) {
    console.info(`This site will not work offline, because the browser refused to store it: ${error}`);
  }
}

if (import.meta.env.PROD && "serviceWorker" in navigator && !savesData()) whenQuiet(register);
