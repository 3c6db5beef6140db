import { type Member, placeOf } from "../../scenario/infer/source/bodies.ts";
import { addTo, isMixin, type Outline } from "../../scenario/infer/source/outline.ts";
import { answersTo, isLoadable, isModel, isSetting, isUnknown } from "./roles.ts";

/** Asks the selection for whatever a statement needs, as a statement of the class `owner`. */
export type Follow = (member: Member, owner: string) => void;

interface Selected {
  /** Its statements, under the words that call for them. */
  byWord: Map<string, Member[]>;
  wanted: Set<string>;
  subclasses: string[];
}

/** The part of an app's code that a purpose needs: what is asked for, and whatever that calls for in turn. */
export class Selection {
  readonly outline: Outline;
  readonly members = new Set<Member>();
  /** Asked for, but known not to load. */
  readonly refused = new Set<Member>();
  readonly #classes = new Map<string, Selected>();
  readonly #owners = new Map<Member, string[]>();
  readonly #wantedOfAll = new Set<string>();
  readonly #failed: ReadonlySet<number>;
  readonly #follow: Follow;
  readonly #agenda: [Member, string][] = [];

  /** @param failed the first lines of statements that are known not to load */
  constructor(outline: Outline, failed: ReadonlySet<number>, follow: Follow) {
    this.outline = outline;
    this.#failed = failed;
    this.#follow = follow;
  }

  get classes(): string[] {
    return [...this.#classes.keys()];
  }

  has(name: string): boolean {
    return this.#classes.has(name);
  }

  addClass(name: string): void {
    const { outline } = this;
    if (this.has(name) || outline.bodiesOf(name).length === 0 || !isLoadable(outline, name)) return;
    const selected: Selected = { byWord: new Map(), wanted: new Set(), subclasses: [] };
    this.#classes.set(name, selected);
    const model = isModel(outline, name);
    for (const member of outline.membersOf(name)) {
      addTo(this.#owners, member, name);
      if (this.members.has(member)) this.#agenda.push([member, name]);
      for (const word of answersTo(member)) addTo(selected.byWord, word, member);
      const essential = model
        ? isSetting(member) || isUnknown(member)
        : /^(?:initialize|module_function)$/.test(member.name);
      if (essential || isMixin(member)) this.keep(member);
    }
    const superclass = outline.superclassOf(name) ?? "";
    this.addClass(superclass);
    this.#classes.get(superclass)?.subclasses.push(name);
    for (const word of [...this.#wantedOfAll, ...(this.#classes.get(superclass)?.wanted ?? [])]) this.want(word, name);
    // A namespace may give its classes' tables a prefix.
    for (const member of outline.membersOf(name.replace(/(?:^|::)\w+$/, ""))) {
      if (member.name === "table_name_prefix") this.keep(member);
    }
  }

  keep(member: Member): void {
    if (this.members.has(member)) return;
    if (this.#failed.has(placeOf(member).line)) {
      this.refused.add(member);
      return;
    }
    this.members.add(member);
    for (const owner of isMixin(member) ? [] : (this.#owners.get(member) ?? [])) this.#agenda.push([member, owner]);
  }

  /** Keeps what goes by this word in a class and its subclasses; with no class, in every one. */
  want(word: string, className?: string): void {
    if (className === undefined) {
      if (this.#wantedOfAll.has(word)) return;
      this.#wantedOfAll.add(word);
      for (const name of this.#classes.keys()) this.want(word, name);
      return;
    }
    this.addClass(className);
    const selected = this.#classes.get(className);
    if (!selected || selected.wanted.has(word)) return;
    selected.wanted.add(word);
    for (const member of selected.byWord.get(word) ?? []) this.keep(member);
    for (const subclass of selected.subclasses) this.want(word, subclass);
  }

  /** `Order::STATES` asks for the class `Order` and for its constant `STATES`. */
  wantConstant(written: string, { body }: Member): void {
    const parts = written.split("::");
    const holders: string[] = [];
    for (let outer: Member["body"] | undefined = body; outer; outer = outer.outer) holders.push(outer.name);
    for (const [index, part] of parts.entries()) {
      const name = part && this.outline.resolve(parts.slice(0, index + 1).join("::"), body);
      if (name) holders.splice(0, holders.length, name);
      else {
        const definitions = holders.flatMap((holder) =>
          this.outline.membersOf(holder).filter((each) => each.kind === "constant" && each.name === part),
        );
        for (const { body } of definitions) this.want(part, body.name);
        if (index > 0) for (const holder of holders) this.addClass(holder);
        return;
      }
    }
    for (const holder of holders) this.addClass(holder);
  }

  /** Follows all that has been kept, until nothing more is called for. */
  settle(): this {
    for (let next = this.#agenda.pop(); next; next = this.#agenda.pop()) if (!isMixin(next[0])) this.#follow(...next);
    return this;
  }
}
