import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroIntegration } from "astro";
import { builtFiles } from "./built-files.ts";
import { withContentPolicy } from "./content-policy.ts";
import { packageCollector } from "./licences/collect.ts";
import { writeServiceWorker } from "./offline/build.ts";
import { trimmedPrism } from "./trim-prism.ts";

/** The most that some static hosts allow one file. */
const FILE_BYTES = 25 * 1024 * 1024;

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Readies a build for a plain static host. List it last: it takes in what the other integrations wrote. */
export default function publish(): AstroIntegration {
  return {
    name: "publish",
    hooks: {
      "astro:config:setup": ({ config, createCodegenDir, injectRoute, injectScript, updateConfig }) => {
        const listFile = fileURLToPath(new URL("shipped-packages.txt", createCodegenDir()));
        const collector = packageCollector(listFile);
        updateConfig({
          vite: {
            define: { "import.meta.env.SHIPPED_PACKAGES_FILE": JSON.stringify(listFile) },
            plugins: [collector(), trimmedPrism(fileURLToPath(config.cacheDir))],
            worker: {
              plugins: () => [collector()],
              // Named as the pages' assets are, so that a file which both refer to is shipped once.
              rolldownOptions: { output: { assetFileNames: `${config.build.assets}/[name].[hash][extname]` } },
            },
          },
        });
        injectRoute({ pattern: "/licences", entrypoint: beside("./licences/page.astro") });
        injectScript("page", `import ${JSON.stringify(beside("./offline/register.ts"))};`);
      },
      "astro:build:done": async ({ dir }) => {
        const folder = fileURLToPath(dir);
        for (const file of builtFiles(folder).map((path) => join(folder, path))) {
          if (statSync(file).size > FILE_BYTES) throw new Error(`${file} is over 25 MiB, which some hosts refuse.`);
          if (file.endsWith(".html")) writeFileSync(file, withContentPolicy(readFileSync(file, "utf8")));
        }
        await writeServiceWorker(folder);
      },
    },
  };
}
