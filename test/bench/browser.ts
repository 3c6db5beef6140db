import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { encodeLink } from "../../playground/scenario/link.ts";
import { DEFAULT_VERSION } from "../../playground/scenario/scenario.ts";
import { readScenario } from "../conformance/cases.ts";
import { launchChromium } from "../support/chromium.ts";
import { type Network, startHost } from "./host.ts";
import { elapsed, type Figure, median, speedUp } from "./measure.ts";

const DIST = resolve(process.env.SITE_DIST ?? "dist");
const SCENARIO = readScenario(resolve(import.meta.dirname, "../cli/fixtures/orchard.rb"));
const RESULT = "2 apples deleted";
const VISITS = 3;

const NETWORKS: Network[] = [
  { name: "loopback", megabitsPerSecond: Infinity, roundTripMilliseconds: 0 },
  { name: "30 Mbit/s, 20 ms", megabitsPerSecond: 30, roundTripMilliseconds: 20 },
];

export async function sharedLink(): Promise<Figure[]> {
  if (!existsSync(DIST)) throw new Error(`No site in ${DIST}. Run \`npm run build\` first.`);
  const browser = await launchChromium();
  const figures: Figure[] = [];
  let mostBytes = 0;
  for (const network of NETWORKS) {
    const host = await startHost(DIST, network);
    const visits = [];
    while (visits.length < VISITS) visits.push(await coldVisit(browser, host));
    host.close();
    const [instant, real] = ["instant", "real"].map((side) => median(visits.map((visit) => visit[side])));
    figures.push(speedUp(`A shared link from a cold start (${network.name})`, instant, real, 10));
    mostBytes = Math.max(mostBytes, ...visits.map((visit) => visit.bytes));
  }
  await browser.close();
  const measured = `${mostBytes.toLocaleString("en")} bytes, gzipped`;
  return [
    { what: "Transfer before a shared link's result", measured, value: mostBytes / 1000, unit: " kB", atMost: 800 },
    ...figures,
  ];
}

async function coldVisit(browser, host) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const page = await context.newPage();
  // The page notes the moment itself, since a poll from outside would be late.
  await page.addInitScript((text) => {
    const observer = new MutationObserver(() => {
      if (!document.body?.textContent.includes(text)) return;
      globalThis.shown = { at: Date.now(), after: performance.now() };
      observer.disconnect();
    });
    observer.observe(document, { childList: true, subtree: true });
  }, RESULT);

  host.requests.length = 0;
  await page.goto(`${host.url}/playground/#${encodeLink({ scenario: SCENARIO, rails: DEFAULT_VERSION })}`);
  const shown = await (await page.waitForFunction(() => globalThis.shown, null, { polling: 200 })).jsonValue();
  const bytes = host.requests.filter(({ at }) => at < shown.at).reduce((sum, request) => sum + request.bytes, 0);

  await page.waitForLoadState("networkidle");
  await page.getByRole("button", { name: /^Check on real Rails/ }).click();
  const real = await elapsed(() =>
    page.waitForFunction(() => /Real Rails [\d.]+ agrees/.test(document.body.textContent), null, {
      polling: 50,
      timeout: 180_000,
    }),
  );
  await context.close();
  return { instant: shown.after, real, bytes };
}
