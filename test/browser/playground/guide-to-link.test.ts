import { expect, test } from "vitest";
import { axeViolations, useSite } from "../../support/browser.ts";
import {
  button,
  editor,
  fatesOf,
  field,
  headlineOf,
  monacoOf,
  monacoText,
  paste,
  settled,
  share,
  sqlOf,
  textOf,
} from "./page.ts";

const site = useSite();

const GUIDE = "/guides/has-many-through/";

async function editExample(page, name) {
  const example = page.locator(`#example-has-many-through-${name}`);
  await button(example, "Edit").click();
  await settled(example);
  return example;
}

test("read the guide, edit its example, go on in the playground, and share the result", async () => {
  const page = await site.open(GUIDE);
  await sqlOf(page.locator("#example-has-many-through-delete")).toContain(
    'DELETE FROM "taggings" WHERE "taggings"."post_id" = 1',
  );
  const example = await editExample(page, "delete");
  await monacoOf(example, "run").waitFor();
  await paste(page, "run", "Post.find(2).tags.delete(Tag.find(2))", example);
  await fatesOf(example, "taggings").toEqual(["kept", "kept", "deleted"]);

  await example.getByRole("link", { name: "Open in playground" }).click();
  await page.waitForURL(/playground/);
  await monacoOf(page, "run").waitFor();
  expect(await monacoText(page, "run")).toBe("Post.find(2).tags.delete(Tag.find(2))");

  const steps = [
    [
      "tags.delete(Tag.find(1))",
      'WHERE "taggings"."post_id" = 1 AND "taggings"."tag_id" = 1',
      ["deleted", "kept", "kept"],
    ],
    ["tags.destroy(Tag.find(2))", 'WHERE "taggings"."id" = 2', ["kept", "destroyed", "kept"]],
    [
      "tag_ids = [1, 3]",
      'WHERE "taggings"."post_id" = 1 AND "taggings"."tag_id" = 2',
      ["kept", "deleted", "kept", "inserted"],
    ],
  ];
  for (const [call, condition, fates] of steps) {
    await paste(page, "run", `Post.find(1).${call}`);
    await sqlOf(page).toContain(`DELETE FROM "taggings" ${condition}`);
    await fatesOf(page, "taggings").toEqual(fates);
    await fatesOf(page, "tags").toEqual(["kept", "kept", "kept"]);
  }

  const link = await share(page);
  expect(link.length).toBeLessThan(2000);
  const stranger = await site.open(link);
  await textOf(stranger.locator(".wgd-result-view")).toBe(await page.locator(".wgd-result-view").textContent());
});

test("live examples share one worker; each unfolds its set-up, and resets", async () => {
  const page = await site.open(GUIDE, { width: 390, theme: "dark" });
  const [first, second] = [await editExample(page, "delete"), await editExample(page, "destroy")];
  expect(page.workers()).toHaveLength(1);

  await button(first, "Data").click();
  await field(first, "data").fill(
    "Post.create!\nTag.create!([{}, {}])\nTagging.create!(post_id: 1, tag_id: 2, oops: 1)",
  );
  await textOf(editor(first, "data").locator(".wgd-mark-error-line")).toContain("oops");
  await headlineOf(second).toContain("1 tagging destroyed");
  expect(await axeViolations(page)).toEqual([]);
  await button(first, "Reset").click();
  await headlineOf(first).toContain("1 tagging deleted");
});
