import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { serveFolder } from "../../playground/cli/static-server.ts";

const root = mkdtempSync(join(tmpdir(), "serve-test-"));
mkdirSync(join(root, "site/guide"), { recursive: true });
for (const file of ["outside.txt", "site/404.html", "site/guide/index.html", "site/a.wasm", "site/b.wasm.gz"]) {
  writeFileSync(join(root, file), file);
}
const server = await serveFolder(join(root, "site"));
afterAll(() => server.close().then(() => rmSync(root, { recursive: true })));

/** Unlike `fetch`, this sends the path as it is written. */
const statusOf = (path) =>
  new Promise((resolve) => get(server.url, { path }, (response) => resolve(response.resume().statusCode)));

test("serves pages and WebAssembly on loopback, and leaves a gzipped file packed", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(`${server.url}guide/`)).text()).toBe("site/guide/index.html");
  expect((await fetch(`${server.url}a.wasm`)).headers.get("content-type")).toBe("application/wasm");
  expect(await (await fetch(`${server.url}b.wasm.gz`)).text()).toBe("site/b.wasm.gz");
});

test.each([
  "/nowhere/",
  "/../outside.txt",
  "/%2e%2e/outside.txt",
  "/%",
  "/%00",
  "/guide/index.html/x",
  `/${"a".repeat(5000)}`,
])("answers path %# with the 404 page", async (path) => {
  expect(await statusOf(path)).toBe(404);
});

test("a port that is taken is an error, not a crash", async () => {
  await expect(serveFolder(root, { port: Number(new URL(server.url).port) })).rejects.toThrow(/EADDRINUSE/);
});
