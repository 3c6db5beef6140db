import { expect, test } from "vitest";
import { useSite } from "../support/browser.ts";

const site = useSite();

test("a guide's result opens its folds with no script, and prints them open", async () => {
  const page = await site.open("/guides/has-many-through/", { javaScriptEnabled: false });
  const result = page.locator(".wgd-compact").first();
  expect(await result.locator(".wgd-headline").textContent()).toMatch(/deleted without callbacks; .* kept/);
  const [folded, other] = [0, 1].map((index) =>
    page.locator(".wgd-part:not([open])").filter({ visible: true }).nth(index),
  );
  const [hidden, printed] = await Promise.all(
    [folded, other].map((part) => part.locator("summary + *").elementHandle()),
  );
  expect(await hidden.isVisible()).toBe(false);

  await folded.locator("summary").click();
  expect(await hidden.isVisible()).toBe(true);
  await page.emulateMedia({ media: "print" });
  expect((await printed.boundingBox()).height).toBeGreaterThan(0);
  expect(await printed.evaluate((element) => element.checkVisibility())).toBe(true);
});
