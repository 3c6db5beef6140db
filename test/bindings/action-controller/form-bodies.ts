import * as fc from "fast-check";

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((chosen) => chosen.join(""));

const name = fc.tuple(
  fc.constantFrom("a", "a", "a", "b", "", "__proto__", "%C3%A9", "[a]"),
  joined(["", "[]", "[]", "[a]", "[a]", "[b]", "[0]", "%5Ba%5D", "[constructor]", "[", "]", "x"], 3),
);

const value = fc.constantFrom("=1", "=1", "=2", "=", "", "=a+b", "=%26", "==");

/** Names that collide and brackets that do not close are the interesting cases. */
export const formBody = fc
  .array(fc.tuple(name, value), { minLength: 1, maxLength: 4 })
  .map((pairs) => pairs.map((pair) => pair.flat().join("")).join("&"));
