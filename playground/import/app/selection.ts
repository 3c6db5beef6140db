import { type Member, placeOf, wordsOf } from "../../scenario/infer/source/bodies.ts";
import { addTo, isMixin, type Outline } from "../../scenario/infer/source/outline.ts";
import {
  argumentsOf,
  constantsIn,
  descendants,
  isCall,
  isDeferred,
  isHash,
  type Node,
  pairsOf,
  wordsIn,
} from "../../scenario/infer/source/syntax.ts";
import { answersTo, isAssociation, isLoadable, isModel, isSetting, isUnknown } from "./roles.ts";

export interface SelectionOptions {
  /** The first lines of statements that are known not to load. */
  failed: ReadonlySet<number>;
  /** The classes are only to be declared, so code that runs later needs nothing. */
  declarationsOnly?: boolean;
  onClass?(name: string): void;
  onKeep?(member: Member): void;
  onWord?(word: string): void;
}

/** The classes and constants that a statement needs at once. */
export const eagerConstants = (member: Member) =>
  member.kind === "method" || member.kind === "class_method"
    ? []
    : constantsIn(member.node, (node) => member.kind === "other" || !isDeferred(node));

/**
 * The part of an app's code that a purpose needs: what is asked for, and whatever that names in turn. Names are
 * matched without regard to the receiver, so the selection errs towards too much.
 */
export class Selection {
  readonly outline: Outline;
  readonly classes = new Set<string>();
  readonly members = new Set<Member>();
  readonly words = new Set<string>();
  /** Asked for, but known not to load. */
  readonly refused = new Set<Member>();
  readonly #options: SelectionOptions;
  readonly #idle = new Map<string, Member[]>();
  readonly #seen = new Set<Member>();
  readonly #agenda: (() => void)[] = [];
  #working = false;

  constructor(outline: Outline, options: SelectionOptions) {
    this.outline = outline;
    this.#options = options;
  }

  addClass(name: string): void {
    if (this.classes.has(name) || this.outline.bodiesOf(name).length === 0 || !isLoadable(this.outline, name)) return;
    this.classes.add(name);
    this.#later(() => {
      this.addClass(this.outline.superclassOf(name) ?? "");
      const model = isModel(this.outline, name);
      for (const member of this.outline.membersOf(name)) {
        if (isMixin(member) || (model && (isSetting(member) || isUnknown(member)))) this.keep(member);
        else if (!model && /^(?:initialize|module_function)$/.test(member.name)) this.keep(member);
        else this.#offer(member);
      }
      // A namespace may give its classes' tables a prefix.
      for (const member of this.outline.membersOf(name.replace(/(?:^|::)\w+$/, ""))) {
        if (member.name === "table_name_prefix") this.keep(member);
      }
      this.#options.onClass?.(name);
    });
  }

  keep(member: Member): void {
    if (this.members.has(member) || (this.#options.declarationsOnly && member.kind === "method")) return;
    if (this.#options.failed.has(placeOf(member).line)) {
      this.refused.add(member);
      return;
    }
    this.members.add(member);
    if (isMixin(member)) return;
    this.#later(() => {
      const eager = this.#options.declarationsOnly && member.kind === "macro";
      for (const constant of eager ? eagerConstants(member) : constantsIn(member.node))
        this.#wantConstant(constant, member);
      for (const word of eager ? eagerCalls(member.node) : wordsUsedBy(member)) this.want(word);
      this.#options.onKeep?.(member);
    });
  }

  want(word: string): void {
    if (this.words.has(word)) return;
    this.words.add(word);
    for (const member of this.#idle.get(word) ?? []) this.keep(member);
    this.#options.onWord?.(word);
  }

  #offer(member: Member): void {
    if (this.#seen.has(member)) return;
    this.#seen.add(member);
    for (const word of answersTo(member)) {
      if (this.words.has(word)) this.keep(member);
      else addTo(this.#idle, word, member);
    }
  }

  /** `Order::STATES` asks for the class `Order` and the constant `STATES`. */
  #wantConstant(written: string, { body }: Member): void {
    const parts = written.split("::");
    for (const [index, part] of parts.entries()) {
      const name = part && this.outline.resolve(parts.slice(0, index + 1).join("::"), body);
      if (name) this.addClass(name);
      else this.want(part);
    }
  }

  /** A queue, since a chain of models may be longer than the stack is deep. */
  #later(task: () => void): void {
    this.#agenda.push(task);
    if (this.#working) return;
    this.#working = true;
    for (let next = this.#agenda.pop(); next; next = this.#agenda.pop()) next();
    this.#working = false;
  }
}

const eagerCalls = (root: Node) =>
  descendants(root, (node) => !isDeferred(node)).flatMap((node) => (isCall(node) ? node.name : []));

/** An association's own name and the options that name others are followed by class, and not by word. */
function wordsUsedBy(member: Member): Iterable<string> {
  const { node } = member;
  if (member.kind === "macro" && /^enum$|=$/.test(member.name)) return eagerCalls(node);
  if (!isAssociation(member) || !isCall(node)) return wordsOf(member);
  const hooks = (hash: Node) =>
    [...pairsOf(hash)].flatMap(([key, value]) => (/^(?:before_|after_|ensuring_|default$)/.test(key) ? value : []));
  const code = argumentsOf(node)
    .slice(1)
    .flatMap((argument) => (isHash(argument) ? hooks(argument) : argument));
  return [...code, ...(node.block ? [node.block] : [])].flatMap((each) => [...wordsIn(each)]);
}
