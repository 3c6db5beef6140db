import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AstroIntegration } from "astro";
import { type DefaultTreeAdapterTypes as Html, parse } from "parse5";
import { decodeLink } from "../../playground/scenario/link.ts";
import { builtFiles } from "../publish/built-files.ts";

/** Stands for wherever the site is hosted. */
const ORIGIN = "http://site.invalid";

function readPage(file: string) {
  const page = { ids: new Set<string>(), links: new Set<string>() };
  const visit = (node: Html.Node) => {
    for (const { name, value } of "attrs" in node ? node.attrs : []) {
      if (name === "id") page.ids.add(value);
      if (name === "href" && node.nodeName === "a") page.links.add(value);
    }
    if ("childNodes" in node) node.childNodes.forEach(visit);
  };
  visit(parse(readFileSync(file, "utf8")));
  return page;
}

/** Each link within a built site that leads to no page, to no anchor on its page, or to a damaged scenario. */
export function brokenLinks(folder: string, base: string): string[] {
  const root = base.replace(/\/?$/, "/");
  const files = new Set(builtFiles(folder));
  const pages = new Map(
    [...files].filter((file) => file.endsWith(".html")).map((file) => [file, readPage(join(folder, file))]),
  );

  const fault = (href: string, from: string): string | undefined => {
    const { origin, pathname, hash } = new URL(href, `${ORIGIN}${root}${from}`);
    if (origin !== ORIGIN) return undefined;
    if (!pathname.startsWith(root)) return "is outside the base path";
    const file = decodeURI(pathname.slice(root.length)).replace(/(?<=^|\/)$/, "index.html");
    if (!files.has(file)) return "leads to no page";
    if (hash === "" || pages.get(file)?.ids.has(decodeURIComponent(hash.slice(1)))) return undefined;
    return file === "playground/index.html" && decodeLink(hash).ok ? undefined : "leads to no anchor";
  };

  return [...pages].flatMap(([from, { links }]) =>
    [...links].flatMap((href) => {
      const found = fault(href, from);
      return found ? [`${from}: ${href} ${found}`] : [];
    }),
  );
}

/** Fails the build on a broken link. It reads the built pages, so the links that components make are checked too. */
export function checkLinks(): AstroIntegration {
  let base = "/";
  return {
    name: "check-links",
    hooks: {
      "astro:config:done": ({ config }) => {
        base = config.base;
      },
      "astro:build:done": ({ dir }) => {
        const broken = brokenLinks(fileURLToPath(dir), base);
        if (broken.length > 0) throw new Error(["Broken links:", ...broken].join("\n  "));
      },
    },
  };
}
