import { expect, test } from "vitest";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { sizeIn, withSize } from "../../../playground/ui/embed/size.ts";

const scenario = { ...EMPTY_SCENARIO, data: "ALL_BOOKS = 5\nBOOKS = 1_000 # each\nBOOKS.times { }\n" };

test("the size is read from its assignment, and only that is rewritten", () => {
  expect(sizeIn(scenario, "BOOKS")).toBe(1000);
  expect(withSize(scenario, "BOOKS", 10).data).toBe("ALL_BOOKS = 5\nBOOKS = 10 # each\nBOOKS.times { }\n");
  expect(sizeIn(scenario, "SHELVES")).toBeNull();
});
