/** Astro's command, without its telemetry. An npm script has no way to set a variable on every system. */
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

process.env.ASTRO_TELEMETRY_DISABLED = "1";

const manifest = createRequire(import.meta.url).resolve("astro/package.json");
const { default: astro } = await import(pathToFileURL(manifest).href, { with: { type: "json" } });
await import(new URL(astro.bin.astro, pathToFileURL(manifest)).href);
