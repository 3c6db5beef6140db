import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseParams } from "../../../playground/bindings/action-controller/index.ts";
import { RubyError, Unsupported } from "../../../playground/ruby/index.ts";
import { railsRuntime } from "../../ruby/runtime.ts";
import { runInstantly } from "../../ruby/snippets.ts";

function read(section) {
  const rt = railsRuntime();
  return rt.inspect(parseParams(rt, section).hash);
}

test("a section holds one pair a line", () => {
  expect(read("# post[tag_ids][]=\r\n#post[tag_ids][]=2 \n\n# q=a+b\n")).toBe(
    '{"post"=>{"tag_ids"=>["", "2"]}, "q"=>"a b"}',
  );
});

test.for([
  ["# a=%zz", "invalid %-encoding (%zz)"],
  ["# a=1\n# a[b]=2", "expected Hash (got String) for param `a'"],
  [`# a${"[a]".repeat(32)}=1`, "Rack::QueryParser::ParamsTooDeepError"],
  ["# a=%ff", "not valid UTF-8"],
])("%s is refused", ([section, message]) => expect(() => read(section)).toThrow(message));

test("any text gives parameters or a clear error", async () => {
  const text = fc.array(fc.oneof(fc.constantFrom(..."[]=&%+#\n a"), fc.string({ unit: "binary", maxLength: 2 })));
  const ends = (pieces) => {
    try {
      return read(pieces.join("")).startsWith("{");
    } catch (error) {
      return error instanceof RubyError || error instanceof Unsupported;
    }
  };
  await fc.assert(fc.asyncProperty(text, ends), { seed: 1, numRuns: 2000 });
});

test("before Rails 8.0 there is no expect, and the message is shorter", () => {
  const params = "ActionController::Parameters.new(a: 1)";
  expect(runInstantly(`${params}.expect(:a)`, { expect: false })).toMatch(/^NoMethodError/);
  expect(runInstantly(`${params}.require(:b)`, { expect: false })).toBe(
    "ActionController::ParameterMissing: param is missing or the value is empty: b",
  );
});
