import { createHash } from "node:crypto";
import { type DefaultTreeAdapterTypes as Html, parse } from "parse5";

const DIRECTIVES = [
  "default-src 'self'",
  // Monaco, Starlight and the code highlighter all write styles into the page. No style can load anything from outside.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "worker-src 'self'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
];

function* elementsOf(node: Html.ParentNode): Generator<Html.Element> {
  for (const child of node.childNodes) {
    if (!("tagName" in child)) continue;
    yield child;
    yield* elementsOf("content" in child ? child.content : child);
  }
}

const attribute = (element: Html.Element, name: string) => element.attrs.find((pair) => pair.name === name)?.value;

const isInlineCode = (element: Html.Element) =>
  element.tagName === "script" && !attribute(element, "src") && !attribute(element, "type")?.endsWith("json");

function hashSource(script: Html.Element): string {
  const code = script.childNodes.map((node) => ("value" in node ? node.value : "")).join("");
  return `'sha256-${createHash("sha256").update(code).digest("base64")}'`;
}

/** Adds a Content-Security-Policy that allows the site's own files, WebAssembly, and this page's inline scripts. */
export function withContentPolicy(html: string): string {
  const elements = [...elementsOf(parse(html, { sourceCodeLocationInfo: true }))];
  const hashes = new Set(elements.filter(isInlineCode).map(hashSource));
  const policy = [...DIRECTIVES, ["script-src 'self' 'wasm-unsafe-eval'", ...hashes].join(" ")].join("; ");

  // A policy governs only what follows it, but the charset has to stay within the first 1,024 bytes.
  const head = elements.find((element) => element.tagName === "head");
  const first = head && elementsOf(head).next().value;
  const anchor = first && attribute(first, "charset") ? first : head;
  const offset = anchor?.sourceCodeLocation?.startTag?.endOffset ?? /^<!doctype[^>]*>/i.exec(html)?.[0].length ?? 0;
  return `${html.slice(0, offset)}<meta http-equiv="Content-Security-Policy" content="${policy}">${html.slice(offset)}`;
}
