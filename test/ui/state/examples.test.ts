import { afterAll, expect, test } from "vitest";
import { explain } from "../../../playground/explain/index.ts";
import { startRealRails } from "../../../playground/real-rails/node.ts";
import { difference } from "../../../playground/scenario/agreement.ts";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EXAMPLES } from "../../../playground/ui/state/examples.ts";

const engine = await loadEngine();
const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

/** For each example: what its description says happens, the edit that it suggests, and what happens then. */
const CLAIMS = {
  "ids-skip-callbacks": [
    { gone: 2, callbacks: 0 },
    ["through: :taggings", "$&, dependent: :destroy"],
    { callbacks: 2 },
  ],
  "delete-or-destroy": [{ gone: 1, callbacks: 1 }, ["tags.destroy", "tags.delete"], { gone: 1, callbacks: 0 }],
  "last-checkbox": [{ gone: 0 }, ["[tag_ids][]=1", "[tag_ids][]="], { gone: 1 }],
  "shared-far-records": [{ gone: 7, orphaned: 1 }],
  cascade: [{ gone: 5, callbacks: 2 }],
  orphans: [{ gone: 3, orphaned: 2 }],
  "belongs-to-dependent": [{ gone: 2, orphaned: 1 }],
  "guard-too-late": [{ gone: 3 }, ["before_destroy :keep_if_published", "$&, prepend: true"], { gone: 0 }],
  restrict: [{ gone: 0 }, ["author.destroy", "author.delete"], { gone: 1 }],
  "stale-counter": [{ wrongCounters: 1 }, ["book.delete", "book.destroy"], { gone: 1, wrongCounters: 0 }],
  "database-cascade": [{ gone: 5, callbacks: 0, statements: 4 }],
  "destroy-async": [{ gone: 1 }, ["# perform", "perform"], { gone: 3 }],
  "nested-attributes": [{ gone: 1 }, [", allow_destroy: true", ""], { gone: 0 }],
  "large-cascade": [
    { gone: 10_101 },
    [":reviews, dependent: :destroy", ":reviews, dependent: :delete_all"],
    { statements: 205 },
  ],
};

test.each(EXAMPLES)(
  "$name does what its description says, as real Rails does",
  async ({ name, work: { scenario } }) => {
    const [asItStands, edit, afterEdit] = CLAIMS[name];
    const result = engine.run(scenario);
    expect(explain(result).totals).toMatchObject(asItStands);
    // Real Rails takes a quarter of a minute over ten thousand rows.
    const small = { ...scenario, data: scenario.data.replaceAll("100", "3") };
    expect(difference(await rails.run(small), engine.run(small))).toBeNull();
    if (!edit) return;
    const edited = Object.fromEntries(
      Object.entries(scenario).map(([section, text]) => [section, text.replace(...edit)]),
    );
    expect(explain(engine.run(edited)).totals).toMatchObject(afterEdit);
  },
);
