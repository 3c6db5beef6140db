import { createReadStream, existsSync } from "node:fs";
import { copyFile, mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { AstroIntegration } from "astro";
import { RAILS_ASSET } from "./asset.ts";
import { railsWasmPath } from "./wasm-path.ts";

const WORKER_PACKAGES = ["@bjorn3/browser_wasi_shim", "@ruby/wasm-wasi", "sql.js", "valibot"];

/** Ships Rails' wasm module gzipped: unpacked it is 80 MB, and some static hosts refuse a file over 25 MiB. */
export function realRails(): AstroIntegration {
  let cacheDirectory: URL;
  return {
    name: "real-rails",
    hooks: {
      // Found only when the worker starts, these would make the development server reload the page in mid-check.
      "astro:config:setup": ({ updateConfig }) => {
        updateConfig({ vite: { optimizeDeps: { include: WORKER_PACKAGES } } });
      },
      "astro:config:done": ({ config }) => {
        cacheDirectory = config.cacheDir;
      },
      "astro:server:setup": ({ server }) => {
        server.middlewares.use((request, response, next) => {
          if (!request.url?.endsWith(`/${RAILS_ASSET}`)) return next();
          packRails(cacheDirectory).then((packed) => {
            response.setHeader("Content-Type", "application/gzip");
            createReadStream(packed).pipe(response);
          }, next);
        });
      },
      "astro:build:generated": async ({ dir }) => {
        const destination = new URL(RAILS_ASSET, dir);
        await mkdir(new URL(".", destination), { recursive: true });
        await copyFile(await packRails(cacheDirectory), destination);
      },
    },
  };
}

/** Gives the packed module's place under the directory. Packing takes seconds, so it is done once. */
export async function packRails(cacheDirectory: URL): Promise<URL> {
  const packed = new URL(RAILS_ASSET, cacheDirectory);
  if (existsSync(packed)) return packed;
  const unfinished = new URL(`${packed.href}.${crypto.randomUUID()}`);
  await mkdir(new URL(".", packed), { recursive: true });
  await writeFile(unfinished, await promisify(gzip)(await readFile(railsWasmPath()), { level: 9 }));
  await rename(unfinished, packed);
  return packed;
}
