/** Builds lib/: the command and the importable engine as JavaScript for Node 20, with their types. */
import { spawnSync } from "node:child_process";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { build, type Plugin } from "rolldown";
import manifest from "../package.json" with { type: "json" };

const THREAD_ENTRY = /new URL\("(\.\/[\w-]+\.ts)", import\.meta\.url\)/g;

const threadEntries: Plugin = {
  name: "thread-entries",
  transform(code, id) {
    return code.replace(THREAD_ENTRY, (_, path: string) => {
      const chunk = this.emitFile({ type: "chunk", id: resolve(dirname(id), path) });
      return `new URL(import.meta.ROLLUP_FILE_URL_${chunk})`;
    });
  },
};

function isExternal(specifier: string, importer: string | undefined): boolean {
  if (!importer || specifier.startsWith(".") || isAbsolute(specifier)) return false;
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  if (isBuiltin(specifier) || Object.hasOwn(manifest.dependencies, name)) return true;
  throw new Error(`${importer} imports ${name}, which must then be in "dependencies".`);
}

await build({
  input: { index: "playground/index.ts", cli: "playground/cli/main.ts" },
  platform: "node",
  external: isExternal,
  plugins: [threadEntries],
  transform: { target: "node20" },
  output: { dir: "lib", cleanDir: true },
});

// This also checks that the code uses nothing of JavaScript's library that Node 20 lacks.
process.exitCode = spawnSync("tsc --project .ci/tsconfig.package.json", { shell: true, stdio: "inherit" }).status ?? 1;
