import { appendFileSync, writeFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { Plugin } from "rolldown";

const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/.][^/]*)\//;
const STYLE_OR_ASSET = /\.(css|woff2?|wasm|svg)(\?|$)/;

/**
 * Makes plugins that list, one a line, the folder of each package that ends up in a bundle. The licences page reads
 * the list, and can do so because Astro renders pages after it has bundled.
 */
export function packageCollector(listFile: string): () => Plugin {
  writeFileSync(listFile, "");
  return () => ({
    name: "list-shipped-packages",
    generateBundle(_, bundle) {
      // Of the bundle that renders the pages, only styles and assets reach a browser.
      const { environment } = this as { environment?: { config: { consumer: string } } };
      const ships = (id: string) => environment?.config.consumer !== "server" || STYLE_OR_ASSET.test(id);
      // A font that a style sheet names is an asset, and no module.
      const assets = Object.values(bundle).flatMap((file) => (file.type === "asset" ? file.originalFileNames : []));
      const files = [...this.getModuleIds(), ...assets.map((path) => resolve(path).replaceAll(sep, "/"))];
      const folders = files.filter(ships).flatMap((id) => PACKAGE_FOLDER.exec(id)?.[1] ?? []);
      appendFileSync(listFile, `${[...new Set(folders)].join("\n")}\n`);
    },
  });
}
