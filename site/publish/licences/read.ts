import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export interface ShippedPackage {
  name: string;
  version: string;
  licence: string;
  /** Its licence and notice files. Some packages publish none. */
  texts: string[];
}

/** Packages whose files are copied into the site, or written into its pages, rather than bundled. */
const UNBUNDLED = ["@rails-tutorial/wasm", "pagefind", "astro", "@astrojs/starlight"];

function readPackage(folder: string): ShippedPackage {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(entry.name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? readdirSync(path).map((file) => join(path, file)) : [path];
    })
    .map((path) => readFileSync(path, "utf8").trim());
  if (typeof license !== "string" && texts.length === 0) throw new Error(`${name} is shipped but names no licence.`);
  return { name, version, licence: typeof license === "string" ? license : "See its text", texts };
}

export function shippedPackages(listFile: string): ShippedPackage[] {
  const bundled = readFileSync(listFile, "utf8").split("\n").filter(Boolean);
  const packages = [...bundled, ...UNBUNDLED.map((name) => resolve("node_modules", name))].map(readPackage);
  const distinct = new Map(packages.map((shipped) => [`${shipped.name} ${shipped.version}`, shipped]));
  return [...distinct.values()].sort((one, other) => one.name.localeCompare(other.name, "en"));
}
