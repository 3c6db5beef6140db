import { expect, test } from "vitest";
import { caseNames, casePath, readScenario } from "../conformance/cases.ts";
import { axeViolations, DESKTOP, PHONE, playgroundPath, scrollsSideways, useSite } from "../support/browser.ts";
import { button, codeOf, fatesOf, headlineOf, openPlain, share, sqlOf, tab, textOf } from "./playground/page.ts";

const site = useSite();
const CABINS = readScenario(casePath(caseNames().find((name) => name.includes("checkbox-form-keeps-unchanged"))));

const box = (scope, name) => scope.getByRole("checkbox", { name });
const bodyOf = (scope) => textOf(scope.locator('[data-part="body"]'));

async function openForm(options = {}) {
  const page = await openPlain(site, playgroundPath({ ...CABINS, params: "", run: "Cabin.count" }), options);
  await tab(page, "Form").click();
  return page;
}

test("unticking the last box shows the classic bug and its fix", async () => {
  const page = await openForm();
  await box(page, "stove").uncheck();
  await codeOf(page, "run").toContain("@cabin.update!(params.require(:cabin).permit(:name, amenity_ids: []))");
  await bodyOf(page).toBe("cabin[name]=Birch&cabin[amenity_ids][]=2");
  await sqlOf(page).toContain('DELETE FROM "fittings"');
  await fatesOf(page, "fittings").toEqual(["deleted", "kept", "kept"]);

  await box(page, "sauna").uncheck();
  await textOf(page.locator('[data-part="params"]')).toBe('{"id" => "1", "cabin" => {"name" => "Birch"}}');
  await headlineOf(page).toBe("Nothing was deleted, and no row changed.");
  await textOf(page.locator(".wgd-form-advice")).toContain("An unticked box sends nothing");

  await button(page, "Add the hidden field").click();
  await bodyOf(page).toBe("cabin[name]=Birch&cabin[amenity_ids][]=");
  await fatesOf(page, "fittings").toEqual(["deleted", "deleted", "kept"]);
});

test("the way of permitting rewrites the controller, and the whole state travels in a link", async () => {
  const page = await openForm();
  await box(page, "canoe").check();
  await page.getByLabel("How the controller permits").selectOption("none");
  await headlineOf(page).toContain("ForbiddenAttributesError");

  const { pathname, hash } = new URL(await share(page));
  const other = await openPlain(site, pathname + hash);
  await tab(other, "Form").click();
  expect(await box(other, "canoe").isChecked()).toBe(true);
  expect(await other.getByLabel("How the controller permits").inputValue()).toBe("none");
});

test.each([
  ["light", PHONE],
  ["dark", DESKTOP],
])("the form is styled and accessible, in the %s theme at %i px", async (theme, width) => {
  const page = await openForm({ theme, width });
  for (const name of ["stove", "sauna"]) await box(page, name).uncheck();
  await button(page, "Add the hidden field").waitFor();
  expect(await page.locator(".wgd-form").evaluate((form) => getComputedStyle(form).display)).toBe("grid");
  expect(await axeViolations(page)).toEqual([]);
  expect(await scrollsSideways(page)).toBe(false);
});
