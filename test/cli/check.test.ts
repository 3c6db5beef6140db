import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { SHOP } from "../import/app/shop.ts";
import { cli } from "./support.ts";

const WORST = "foreign-key-blocks-destroy:Product.order_lines.product_id";
const shop = mkdtempSync(join(tmpdir(), "check-test-"));
afterAll(() => rmSync(shop, { recursive: true }));
for (const [path, text] of Object.entries({ ...SHOP, "app/models/legacy.rb": Buffer.from([0x23, 0xe9, 0x0a]) })) {
  mkdirSync(dirname(join(shop, path)), { recursive: true });
  writeFileSync(join(shop, path), text);
}

test("prints the findings with their places, and what was left out, and fails on an error", async () => {
  const { status, stdout } = await cli(["check", shop]);
  expect(stdout).toMatch(/^app\/models\/product\.rb:3: error: .*InvalidForeignKey/);
  expect(stdout).toMatch(/app\/models\/legacy\.rb: .*not valid UTF-8/);
  expect(stdout).toContain("8 models, 7 tables: 1 error,");
  expect(status).toBe(1);
});

test("--json gives each finding's scenario, and --ignore lets the app pass", async () => {
  const { status, stdout } = await cli([
    "check",
    shop,
    "--json",
    "--ignore",
    WORST,
    "--ignore",
    "unindexed-foreign-key",
  ]);
  const { version, findings } = JSON.parse(stdout);
  expect({ status, version }).toEqual({ status: 0, version: 1 });
  expect(findings.map(({ check }) => check)).not.toContain("unindexed-foreign-key");
  expect(findings.find(({ check }) => check === "missing-foreign-key").scenario).toContain("# --- run");
});

test("--fail-on sets what is serious", async () => {
  expect((await cli(["check", shop, "--fail-on", "never"])).status).toBe(0);
  expect((await cli(["check", shop, "--fail-on", "hint", "--ignore", WORST])).status).toBe(1);
});

test("--scenario prints what `run` reads", async () => {
  const { stdout: input } = await cli(["check", shop, "--scenario", WORST]);
  expect((await cli(["run", "-"], { input })).stdout).toContain("ActiveRecord::InvalidForeignKey");
});

test.each([
  [[], "Name one folder"],
  [[join(shop, "absent")], "no such folder"],
  [[join(shop, "db")], "no app/models"],
  [[shop, "--fail-on", "style"], "--fail-on takes"],
])("refuses %j", async (args, message) => {
  expect(await cli(["check", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
