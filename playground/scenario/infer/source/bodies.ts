/** The classes and modules of a piece of code, each as a list of its statements. */
import * as prism from "@ruby/prism/src/nodes.js";
import type { ParseProblem, RubyParser } from "../../../ruby/parser.ts";
import type { Source } from "../../../ruby/source.ts";
import type { SourceRange } from "../../result.ts";
import { argumentsOf, constantOf, isCall, isOnSelf, type Node, statementsOf, textsOf, wordsIn } from "./syntax.ts";

export interface Piece {
  source: Source;
  /** Where it starts within the `models` section. */
  firstLine: number;
  /** Its first syntax error. */
  problem?: ParseProblem;
  bodies: Body[];
}

/** One `class` or `module` statement. */
export interface Body {
  /** In full: `Admin::Post`. */
  name: string;
  node: prism.ClassNode | prism.ModuleNode;
  /** As written. */
  superclass: string | undefined;
  outer: Body | undefined;
  members: Member[];
  piece: Piece;
}

export interface Member {
  /** A group holds more members: `included do`, `with_options`, `class << self`. */
  kind: "macro" | "method" | "class_method" | "constant" | "group" | "body" | "other";
  /** Of the macro, the method or the constant. */
  name: string;
  /** A macro's leading symbols: the association, the scope, the callback's methods. */
  subjects: string[];
  node: Node;
  members: Member[];
  body: Body;
}

const GROUPS = new Set(["included", "prepended", "class_methods", "with_options", "concerning"]);
const VISIBILITIES = new Set(["private", "protected", "public", "private_class_method", "module_function"]);

export function readPiece(parser: RubyParser, text: string, firstLine = 1): Piece {
  const { program, source, errors } = parser.parse(text, "models");
  const piece: Piece = { source, firstLine, problem: errors[0], bodies: [] };
  for (const node of statementsOf(program?.statements ?? null)) {
    if (isBody(node)) readBody(node, piece, undefined);
  }
  return piece;
}

const isBody = (node: Node) => node instanceof prism.ClassNode || node instanceof prism.ModuleNode;

function readBody(node: Body["node"], piece: Piece, outer: Body | undefined): Body {
  const written = constantOf(node.constantPath) ?? node.name;
  const name = written.startsWith("::") || !outer ? written.replace(/^::/, "") : `${outer.name}::${written}`;
  const parent = node instanceof prism.ClassNode ? node.superclass : null;
  const superclass = parent ? (constantOf(parent) ?? piece.source.slice(parent.location)) : undefined;
  const body: Body = { name, node, superclass, outer, members: [], piece };
  piece.bodies.push(body);
  body.members = readMembers(node.body, body, node.name === "ClassMethods", false);
  return body;
}

/** In `with_options do |assoc|`, macros are called on the block's parameter. */
function readMembers(block: Node | null, body: Body, onClass: boolean, anyReceiver: boolean): Member[] {
  return statementsOf(block).map((node): Member => {
    const member = (kind: Member["kind"], name: string, members: Member[] = []): Member => {
      return { kind, name, subjects: isCall(node) ? textsOf(argumentsOf(node)) : [], node, members, body };
    };
    const [definition] = isCall(node) && VISIBILITIES.has(node.name) ? argumentsOf(node) : [node];
    if (definition instanceof prism.DefNode) {
      return member(onClass || definition.receiver ? "class_method" : "method", definition.name);
    }
    if (isBody(node)) return member("body", readBody(node, body.piece, body).name);
    if (node instanceof prism.ConstantWriteNode) return member("constant", node.name);
    if (node instanceof prism.SingletonClassNode)
      return member("group", "<<", readMembers(node.body, body, true, false));
    if (!isCall(node)) return member("other", "");
    if (!isOnSelf(node) && !(anyReceiver && node.receiver instanceof prism.LocalVariableReadNode)) {
      return member("other", node.name);
    }
    if (!GROUPS.has(node.name) || !(node.block instanceof prism.BlockNode)) return member("macro", node.name);
    const inner = readMembers(node.block.body, body, node.name === "class_methods", node.block.parameters !== null);
    return member("group", node.name, inner);
  });
}

/** The members, with those inside groups in their places. */
export const flatten = (members: Member[]): Member[] =>
  members.flatMap((member) => (member.kind === "group" ? flatten(member.members) : member));

export function rangeOf(node: Node, { source, firstLine }: Piece): SourceRange {
  const range = source.range(node.location);
  return { ...range, line: range.line + firstLine - 1, endLine: range.endLine + firstLine - 1 };
}

export const placeOf = (member: Member) => rangeOf(member.node, member.body.piece);

export const codeOf = (member: Member, node = member.node) => member.body.piece.source.slice(node.location);

const WORDS = new WeakMap<Member, Set<string>>();

export function wordsOf(member: Member): Set<string> {
  const words = WORDS.get(member) ?? wordsIn(member.node);
  WORDS.set(member, words);
  return words;
}
