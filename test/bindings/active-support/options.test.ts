import { expect, test } from "vitest";
import { installActiveSupport } from "../../../playground/bindings/active-support/index.ts";
import { Runtime } from "../../../playground/ruby/index.ts";
import { parser } from "../../support/parser.ts";

function inspect(code, options) {
  const rt = new Runtime({ parser });
  installActiveSupport(rt, { now: () => Date.UTC(2025, 0, 1), ...options });
  return rt.inspect(rt.evaluate("run", code));
}

test("before Rails 8.0 a time shows its weekday", () => {
  expect(inspect("Time.current", { inspectsWeekday: true })).toBe("Wed, 01 Jan 2025 00:00:00.000000000 UTC +00:00");
});

test("random values have the right shape, repeat between runs, and are noted once", () => {
  const notes = [];
  const code =
    "[SecureRandom.uuid, SecureRandom.hex(2), rand(3..4), [1, 2, 3].shuffle.sort, Array.new(99) { SecureRandom.hex }.uniq.size]";
  const shown = inspect(code, { note: (message) => notes.push(message) });
  expect(shown).toMatch(/^\["\w{8}-\w{4}-4\w{3}-[89ab]\w{3}-\w{12}", "[\da-f]{4}", [34], \[1, 2, 3\], 99\]$/);
  expect(notes).toHaveLength(1);
  expect(inspect(code, { note: () => {} })).toBe(shown);
});

test("the app's logger takes messages and shows none", () => {
  expect(inspect("Rails.logger.info('gone')")).toBe("true");
});
