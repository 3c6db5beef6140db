/** What one build asks to have kept for offline use. */
export interface Deployment {
  /** Changes whenever a file does. */
  version: string;
  /** Each address, relative to the site's root, with a hash of its content. */
  files: [path: string, revision: string][];
}

export const SERVICE_WORKER_FILE = "service-worker.js";
