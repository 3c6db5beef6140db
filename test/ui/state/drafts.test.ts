import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { formatDraft, parseDraft, parseHistoryEntry } from "../../../playground/ui/state/draft-format.ts";
import { DraftStore } from "../../../playground/ui/state/draft-store.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8");
const draft = (id, savedAt, run = id) => ({
  id,
  savedAt,
  work: { rails: "8.0", scenario: { ...EMPTY_SCENARIO, run } },
});

function memoryStorage(items = new Map()) {
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

describe("the draft format", () => {
  test("drafts of format 1 open", () => {
    const { savedAt, work } = parseDraft("a", fixture("draft-1"));
    expect([savedAt, work.rails, work.scenario.run]).toEqual([1797724800000, "7.2", "Author.first.destroy\n"]);
    expect(work.scenario.models).toContain("dependent: :destroy # 日本語");
    expect(parseDraft("b", fixture("draft-1-from-app")).work).toMatchObject({
      fromApp: true,
      scenario: { params: "# id=1\n" },
    });
  });

  test("any text survives saving", async () => {
    const survives = (run) => {
      expect(parseDraft("a", formatDraft(draft("a", 1, run)))).toEqual(draft("a", 1, run));
    };
    await fc.assert(fc.property(fc.string({ unit: "binary" }), survives), { seed: 1 });
  });

  test("what is not a draft, or is of a later format, is refused without an exception", async () => {
    expect(parseDraft("a", fixture("draft-1").replace('"format":1', '"format":2'))).toBeNull();
    expect(parseDraft("a", fixture("draft-1").slice(0, 80))).toBeNull();
    const refused = (value) => {
      expect([parseDraft("a", JSON.stringify(value)), parseHistoryEntry(value)]).toEqual([null, null]);
    };
    await fc.assert(fc.property(fc.jsonValue(), refused), { seed: 1 });
  });
});

describe("the store", () => {
  test("lists the latest first, and leaves alone what it cannot read", () => {
    const items = new Map([
      ["what-gets-deleted:draft:later", '{"format":2}'],
      ["starlight-theme", "dark"],
    ]);
    const store = new DraftStore(() => memoryStorage(items));
    for (const each of [draft("a", 1), draft("b", 3), draft("c", 2)]) store.write(each);
    store.remove("c");
    expect(store.list()).toEqual([draft("b", 3), draft("a", 1)]);
    expect(items.get("what-gets-deleted:draft:later")).toBe('{"format":2}');
  });

  test("holds a draft in memory while storage is full, and saves it when there is room", () => {
    const storage = memoryStorage();
    const { setItem } = storage;
    const store = new DraftStore(() => storage);
    store.write(draft("a", 1, "old"));
    storage.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
    expect(store.write(draft("a", 2, "new"))).toBe("full");
    expect(store.list()).toEqual([draft("a", 2, "new")]);
    storage.setItem = setItem;
    expect(store.write(draft("a", 3, "newer"))).toBeNull();
    expect(new DraftStore(() => storage).read("a")).toEqual(draft("a", 3, "newer"));
  });

  test("works where storage is blocked", () => {
    const store = new DraftStore(() => {
      throw new DOMException("", "SecurityError");
    });
    expect(store.write(draft("a", 1))).toBe("blocked");
    expect(store.list()).toEqual([draft("a", 1)]);
  });
});
