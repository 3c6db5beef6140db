/** Small readers of Prism's tree, for looking at code without running it. */
import * as prism from "@ruby/prism/src/nodes.js";

export type Node = prism.Node;

export type LiteralValue = string | number | boolean | null;

/** The node and all below it, parents first. `enter` says whether to look inside a node. */
export function descendants(root: Node, enter: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    found.push(node);
    if (!enter(node)) continue;
    for (const child of node.compactChildNodes().reverse()) waiting.push(child);
  }
  return found;
}

export const isCall = (node: Node | null | undefined): node is prism.CallNode => node instanceof prism.CallNode;

export const callsIn = (root: Node) => descendants(root).filter(isCall);

export const isOnSelf = ({ receiver }: prism.CallNode) => receiver === null || receiver instanceof prism.SelfNode;

export const argumentsOf = (call: prism.CallNode): Node[] => call.arguments_?.arguments_ ?? [];

export function statementsOf(body: Node | null): Node[] {
  if (body instanceof prism.BeginNode) return statementsOf(body.statements);
  return body instanceof prism.StatementsNode ? body.body : body ? [body] : [];
}

/** The text of a symbol or a plain string. */
export function textOf(node: Node | undefined): string | undefined {
  return node instanceof prism.SymbolNode || node instanceof prism.StringNode ? node.unescaped.value : undefined;
}

/** Undefined for anything that must be run to be known. A symbol gives its text. */
export function literalOf(node: Node | undefined): LiteralValue | undefined {
  if (node instanceof prism.IntegerNode || node instanceof prism.FloatNode) return Number(node.value);
  if (node instanceof prism.TrueNode || node instanceof prism.FalseNode) return node instanceof prism.TrueNode;
  return node instanceof prism.NilNode ? null : textOf(node);
}

/** The elements of an array, frozen or not; anything else stands for itself. */
export function elementsOf(node: Node | undefined): Node[] {
  if (isCall(node) && node.name === "freeze" && node.receiver) return elementsOf(node.receiver);
  return node instanceof prism.ArrayNode ? node.elements : node ? [node] : [];
}

export const textsOf = (nodes: Node[]): string[] => nodes.flatMap(elementsOf).flatMap((node) => textOf(node) ?? []);

export const isHash = (node: Node | undefined): node is prism.HashNode | prism.KeywordHashNode =>
  node instanceof prism.HashNode || node instanceof prism.KeywordHashNode;

/** A hash's values, under those of its keys that are symbols or strings. */
export function pairsOf(node: Node | undefined): Map<string, Node> {
  const pairs = new Map<string, Node>();
  for (const pair of isHash(node) ? node.elements : []) {
    if (!(pair instanceof prism.AssocNode)) continue;
    const key = textOf(pair.key);
    if (key !== undefined) pairs.set(key, pair.value);
  }
  return pairs;
}

export const optionsOf = (call: prism.CallNode) => pairsOf(argumentsOf(call).at(-1));

/** `Admin::Post`, or `::Post` for one that starts at the top. */
export function constantOf(node: Node | null | undefined): string | undefined {
  if (node instanceof prism.ConstantReadNode) return node.name;
  if (!(node instanceof prism.ConstantPathNode)) return undefined;
  const parent = node.parent ? constantOf(node.parent) : "";
  return parent === undefined ? undefined : `${parent}::${node.name}`;
}

/** Its body runs later, if at all. */
export const isDeferred = (node: Node) =>
  node instanceof prism.DefNode || node instanceof prism.LambdaNode || node instanceof prism.BlockNode;

export function constantsIn(root: Node, enter: (node: Node) => boolean = () => true): string[] {
  const nodes = descendants(root, (node) => constantOf(node) === undefined && enter(node));
  return nodes.flatMap((node) => constantOf(node) ?? []);
}

/** The name without what marks a question, a bang or a writer. */
export const stemOf = (name: string) => name.replace(/[?!=]$/, "");

/** Every name that the code might use for a method or a column: in calls, as symbols, and inside strings. */
export function wordsIn(root: Node): Set<string> {
  const words = new Set<string>();
  for (const node of descendants(root)) {
    if (node instanceof prism.CallNode) words.add(node.name);
    else if ("readName" in node) words.add(node.readName).add(node.writeName);
    else if (node instanceof prism.SymbolNode) words.add(node.unescaped.value);
    else for (const word of textOf(node)?.match(/[a-z_]\w*/gi) ?? []) words.add(word);
  }
  return words;
}

/** The byte after a statement's last, which for a heredoc lies lines below the statement itself. */
export function endOf(statement: Node): number {
  const ends = (location: prism.Location) => location.startOffset + location.length;
  let end = ends(statement.location);
  for (const node of descendants(statement)) {
    if ("closingLoc" in node && node.closingLoc) end = Math.max(end, ends(node.closingLoc));
  }
  return end;
}
