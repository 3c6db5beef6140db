import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { builtFiles } from "../built-files.ts";
import { type Deployment, SERVICE_WORKER_FILE } from "./deployment.ts";

const NEVER_CACHED = [
  // Nothing of real Rails loads before the reader asks for it.
  /real-rails|\.gz$/,
  // For crawlers and link previews.
  /^[^/]*\.(xml|txt|png|jpg)$/,
  // Pagefind's own interfaces. Starlight bundles the one that it uses.
  /^pagefind\/pagefind-(.*ui|highlight)\./,
  /(^|\/)\./,
];

const digest = (content: string | Uint8Array) => createHash("sha256").update(content).digest("hex").slice(0, 16);

export function describeDeployment(folder: string): Deployment {
  const files = builtFiles(folder)
    .filter((path) => path !== SERVICE_WORKER_FILE && !NEVER_CACHED.some((pattern) => pattern.test(path)))
    .map((path): [string, string] => [
      path.replace(/(^|\/)index\.html$/, "$1"),
      digest(readFileSync(join(folder, path))),
    ]);
  return { version: digest(JSON.stringify(files)), files };
}

/** Writes the service worker for a finished build. Its bytes change with the build, which makes browsers update. */
export async function writeServiceWorker(folder: string): Promise<void> {
  await build({
    input: fileURLToPath(new URL("./service-worker.ts", import.meta.url)),
    transform: { define: { DEPLOYMENT: JSON.stringify(describeDeployment(folder)) } },
    output: { file: join(folder, SERVICE_WORKER_FILE), format: "iife", minify: true },
  });
}
