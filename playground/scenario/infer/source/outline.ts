import { ModuleNode } from "@ruby/prism/src/nodes.js";
import type { RubyParser } from "../../../ruby/parser.ts";
import type { SourceRange } from "../../result.ts";
import { type Body, flatten, type Member, type Piece, placeOf, readPiece, wordsOf } from "./bodies.ts";
import { argumentsOf, constantOf, isCall, stemOf } from "./syntax.ts";

export const ASSOCIATION_MACROS = new Set(["belongs_to", "has_one", "has_many", "has_and_belongs_to_many"]);

export const isMixin = ({ kind, name }: Member) => kind === "macro" && /^(?:include|prepend|extend)$/.test(name);

/** The modules that an `include` names, as written, in the order in which Ruby includes them. */
export const mixinsOf = ({ node }: Member): string[] =>
  isCall(node)
    ? argumentsOf(node)
        .flatMap((argument) => constantOf(argument) ?? [])
        .reverse()
    : [];

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The models' code by class, with concerns and superclasses followed, for what running it does not tell. */
export class Outline {
  readonly pieces: Piece[];
  readonly #bodies = new Map<string, Body[]>();
  readonly #classMethods = new Set<string>();
  readonly #members = new Map<string, Member[]>();

  constructor(pieces: Piece[]) {
    this.pieces = pieces;
    for (const body of pieces.flatMap((piece) => piece.bodies)) {
      addTo(this.#bodies, body.name, body);
      for (const { kind, name } of flatten(body.members)) {
        // A module's own methods become class methods where it is given to `extend`.
        if (kind === "class_method" || (kind === "method" && body.node instanceof ModuleNode))
          this.#classMethods.add(name);
      }
    }
  }

  static of(models: string, parser: RubyParser): Outline {
    return new Outline([readPiece(parser, models)]);
  }

  /** More than one where the class is reopened, if only as a namespace. */
  bodiesOf(name: string): Body[] {
    return this.#bodies.get(name) ?? [];
  }

  /** Whether any class or module of this code may offer the name as a macro. */
  hasClassMethod(name: string): boolean {
    return this.#classMethods.has(name);
  }

  /** The class or module that a constant means where it is written, if this code defines it. */
  resolve(written: string, from: Body | undefined): string | undefined {
    for (let body = written.startsWith("::") ? undefined : from; body; body = body.outer) {
      if (this.#bodies.has(`${body.name}::${written}`)) return `${body.name}::${written}`;
    }
    const name = written.replace(/^::/, "");
    return this.#bodies.has(name) ? name : undefined;
  }

  /** In full where this code defines it, else as written. */
  superclassOf(name: string): string | undefined {
    const body = this.bodiesOf(name).find((each) => each.superclass !== undefined);
    if (body?.superclass === undefined) return undefined;
    const resolved = this.resolve(body.superclass, body.outer);
    return resolved === name ? this.resolve(body.superclass, undefined) : (resolved ?? body.superclass);
  }

  /** All that a class declares, inherits and includes, in the order in which Ruby meets it. */
  membersOf(name: string): Member[] {
    const known = this.#members.get(name);
    if (known) return known;
    const members: Member[] = [];
    this.#gather(name, members, new Set());
    this.#members.set(name, members);
    return members;
  }

  macros(name: string, macro: string | RegExp): Member[] {
    const matches = (each: string) => (typeof macro === "string" ? each === macro : macro.test(each));
    return this.membersOf(name).filter((member) => member.kind === "macro" && matches(member.name));
  }

  /** The class's statement that covers a place which the engine reported. */
  memberAt(name: string, at: SourceRange | undefined): Member | undefined {
    if (!at) return undefined;
    return this.membersOf(name).findLast((member) => {
      const { line, column, endLine } = placeOf(member);
      return endLine >= at.line && (line < at.line || (line === at.line && column <= at.column));
    });
  }

  /** The class's methods and scopes that go by these words, and those that they use in turn. */
  reachedFrom(name: string, words: Iterable<string>): Member[] {
    const wanted = new Set(words);
    const reached = new Set<Member>();
    const candidates = this.membersOf(name).filter((member) => namesDefinedBy(member).length > 0);
    for (let before = -1; before < reached.size; ) {
      before = reached.size;
      for (const member of candidates) {
        if (reached.has(member) || !namesDefinedBy(member).some((each) => wanted.has(each))) continue;
        reached.add(member);
        for (const word of wordsOf(member)) wanted.add(word);
      }
    }
    return candidates.filter((member) => reached.has(member));
  }

  /** Whether the class has an own method, scope or accessor of this name. */
  defines(name: string, method: string): boolean {
    return this.membersOf(name).some((member) => namesDefinedBy(member).map(stemOf).includes(stemOf(method)));
  }

  #gather(name: string, members: Member[], seen: Set<string>): void {
    if (seen.has(name)) return;
    seen.add(name);
    const superclass = this.superclassOf(name);
    if (superclass) this.#gather(superclass, members, seen);
    for (const member of this.bodiesOf(name).flatMap((body) => flatten(body.members))) {
      if (member.kind !== "body") members.push(member);
      else if (member.name.endsWith("::ClassMethods")) this.#gather(member.name, members, seen);
      for (const written of isMixin(member) ? mixinsOf(member) : []) {
        const module = this.resolve(written, member.body);
        if (module) this.#gather(module, members, seen);
      }
    }
  }
}

const DEFINES_ALL = /^(?:attr_(?:accessor|reader|writer)|delegate|class_attribute|[cm]attr_\w+)$/;
const DEFINES_FIRST = /^(?:scope|alias_method|alias_attribute|define_method)$/;

/** The methods that a statement defines, apart from those of associations, enums and columns. */
export function namesDefinedBy({ kind, name, subjects }: Member): string[] {
  if (kind === "method" || kind === "class_method") return [name];
  if (kind !== "macro") return [];
  if (DEFINES_FIRST.test(name)) return subjects.slice(0, 1);
  return DEFINES_ALL.test(name) ? subjects.flatMap((subject) => [subject, `${subject}=`]) : [];
}
