import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { withContentPolicy } from "../../../site/publish/content-policy.ts";

const hashOf = (code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`;

test("allows each inline script, and no text that only looks like one", () => {
  const html = withContentPolicy(
    '<!DOCTYPE html><html><head><meta charset="utf-8"><script>a()</script><script src="b.js"></script></head>' +
      '<body data-code="<script>c()</script>"><script type="application/json">{}</script><script>é()</script>',
  );
  expect(html).toMatch(/<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'self';/);
  expect(html).toContain(`script-src 'self' 'wasm-unsafe-eval' ${hashOf("a()")} ${hashOf("é()")}">`);
});

test("stands after the doctype of a page with no head", () => {
  expect(withContentPolicy("<!doctype html><title>Moved</title>")).toMatch(
    /^<!doctype html><meta http-equiv.*><title>/,
  );
});
