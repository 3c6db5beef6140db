import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { serveFolder } from "../../playground/cli/static-server.ts";
import { encodeLink } from "../../playground/scenario/link.ts";
import { DEFAULT_VERSION, EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";
import { launchChromium } from "./chromium.ts";

export const SITE_DIST = resolve(process.env.SITE_DIST ?? "dist");
export const PHONE = 390;
export const DESKTOP = 1440;

export async function serveSite({ dist = SITE_DIST, base = "/" } = {}) {
  if (!existsSync(join(dist, "index.html"))) throw new Error(`No site in ${dist}. Run \`npm run build\` first.`);
  return serveFolder(dist, { base });
}

/** The playground's path for a scenario, which may leave sections out. */
export const playgroundPath = (scenario, rails = DEFAULT_VERSION) =>
  `/playground/#${encodeLink({ scenario: { ...EMPTY_SCENARIO, ...scenario }, rails })}`;

/**
 * Serves the built site to a browser for the tests of one file. Each `open` has a context of its own, which is closed
 * after the test. An uncaught error, a breach of the content policy or a request to another origin fails the test.
 *
 * @example
 * const site = useSite();
 * test("has a title", async () => {
 *   const page = await site.open("/playground/", { width: PHONE, theme: "dark" });
 * });
 */
export function useSite(where = {}) {
  const contexts = [];
  const site = {
    server: undefined,
    browser: undefined,
    /** What has gone wrong in this test. A test that expects a fault takes it out. */
    faults: [],
    url: (path) => new URL(path.replace(/^\//, ""), site.server.url).href,

    /** Further options go to Playwright. Service workers are off, unless asked for: they hide requests from `route`. */
    async newContext({ width = DESKTOP, height = 900, theme = "light", ...options } = {}) {
      const context = await site.browser.newContext({
        viewport: { width, height },
        colorScheme: theme,
        hasTouch: width <= PHONE,
        isMobile: width <= PHONE,
        permissions: ["clipboard-read", "clipboard-write"],
        serviceWorkers: "block",
        ...options,
      });
      contexts.push(context);
      watchForFaults(context, site.faults);
      return context;
    },

    /** `before(page)` runs ahead of the navigation, to add routes, listeners or init scripts. */
    async open(path, { before = undefined, ...options } = {}) {
      const page = await (await site.newContext(options)).newPage();
      await before?.(page);
      await page.goto(site.url(path));
      return page;
    },
  };
  beforeAll(async () => {
    site.server = await serveSite(where);
    site.browser = await launchChromium();
  });
  afterEach(async () => {
    const faults = [...site.faults];
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    site.faults.length = 0;
    expect(faults).toEqual([]);
  });
  afterAll(() => Promise.all([site.browser?.close(), site.server?.close()]));
  return site;
}

function watchForFaults(context, faults) {
  context.on("weberror", (event) => faults.push(`Uncaught: ${event.error().stack || event.error().message}`));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (/^(http|ws)/.test(protocol) && hostname !== "127.0.0.1") faults.push(`Request to ${request.url()}`);
  });
}

/** The page's WCAG 2.2 AA violations, one line each. */
export async function axeViolations(page) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await new AxeBuilder({ page }).withTags(tags).analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}

export const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
