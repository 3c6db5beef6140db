import * as prism from "@ruby/prism/src/nodes.js";
import { namespacesOf } from "../../scenario/infer/missing-models.ts";
import { rubyCall, rubyString, rubySymbol } from "../../scenario/infer/ruby-code.ts";
import { type Body, codeOf, flatten, type Member, placeOf } from "../../scenario/infer/source/bodies.ts";
import { isMixin, mixinsOf } from "../../scenario/infer/source/outline.ts";
import { argumentsOf, endOf, isCall, optionsOf } from "../../scenario/infer/source/syntax.ts";
import type { SourceRange } from "../../scenario/result.ts";
import { eagerConstants, isForeignMacro, isLoadable, isModel } from "./roles.ts";
import type { Selection } from "./selection.ts";

/** Callbacks that cannot run are passed over, and the result is marked as partial. */
export const SKIP_UNSUPPORTED = "# skip-unsupported: true";

interface Line {
  text: string;
  /** The class that it opens. */
  opens?: string;
  /** The statement that it is part of, its line there, and how far it has moved to the left. */
  from?: { member: Member; line: number; shift: number };
}

const RAILS_MIXIN = /^(?:::)?(?:ActiveSupport::Concern|Comparable|Enumerable)$/;

const BYSTANDING_MIXIN = /^(?:::)?(?:Active(?:Support|Model)|Action\w+)::|Logg(?:er|able|ing)|Helpers?$|XML/;

/** `delegated_type` is a polymorphic `belongs_to`, with some readers that deletion does not use. */
function asBelongsTo(member: Member): string {
  const options = isCall(member.node) ? [...optionsOf(member.node)].filter(([key]) => key !== "types") : [];
  const written = Object.fromEntries(options.map(([key, value]) => [key, { ruby: codeOf(member, value) }]));
  return rubyCall("belongs_to", member.subjects.slice(0, 1).map(rubySymbol), { polymorphic: true, ...written });
}

const indented = (lines: Line[]) =>
  lines.map(({ text, opens, from }) => ({
    opens,
    text: text && `  ${text}`,
    from: from && { ...from, shift: from.shift - 2 },
  }));

/** A selection as one piece of Ruby, each class after those that it needs, as Rails' autoloader would reach them. */
export class Listing {
  readonly #selection: Selection;
  readonly #tableNames: ReadonlyMap<string, string>;
  readonly #lines: Line[] = [{ text: SKIP_UNSUPPORTED }];
  readonly #started = new Set<string>();
  readonly #declared = new Set<string>();
  readonly #substance = new Map<string, boolean>();

  constructor(selection: Selection, tableNames: ReadonlyMap<string, string>) {
    this.#selection = selection;
    this.#tableNames = tableNames;
    const owners = Array.from(selection.members)
      .filter((member) => !isMixin(member))
      .map(({ body }) => body.name);
    for (const name of [...selection.classes, ...owners]) this.#write(name);
  }

  get text(): string {
    return `${this.#lines.map(({ text }) => text).join("\n")}\n`;
  }

  memberAt(at: SourceRange | undefined): Member | undefined {
    return at?.section === "models" ? this.#lines[at.line - 1]?.from?.member : undefined;
  }

  classAt(at: SourceRange | undefined): Body | undefined {
    return this.#selection.outline.bodiesOf(this.#lines[(at?.line ?? 0) - 1]?.opens ?? "")[0];
  }

  /** Where a stretch of the listing stands in the app's own code. */
  original(at: SourceRange | undefined): SourceRange | undefined {
    const [start, end] = [at?.line, at?.endLine].map((line) => this.#lines[(line ?? 0) - 1]?.from);
    if (!at || !start || !end) return undefined;
    return {
      ...at,
      line: start.line,
      column: at.column + start.shift,
      endLine: end.line,
      endColumn: at.endColumn + end.shift,
    };
  }

  #write(name: string): void {
    const { outline, members } = this.#selection;
    if (this.#started.has(name) || outline.bodiesOf(name).length === 0) return;
    this.#started.add(name);
    const bodies = outline.bodiesOf(name);
    this.#write(outline.superclassOf(name) ?? "");
    for (const namespace of namespacesOf(name))
      if (!this.#isClass(namespace) && this.#hasSubstance(namespace)) this.#write(namespace);
    for (const member of bodies.flatMap((body) => flatten(body.members)).filter((each) => members.has(each))) {
      for (const written of eagerConstants(member)) {
        const needed = [...namespacesOf(written), written].flatMap((each) => outline.resolve(each, member.body) ?? []);
        for (const each of needed) if (this.#selection.has(each) || this.#hasSubstance(each)) this.#write(each);
      }
    }
    for (const body of bodies) {
      const lines = this.#members(body.members);
      const table = body.superclass && this.#tableNames.get(name);
      if (table) lines.unshift({ text: `self.table_name = ${rubyString(table)}` });
      if (lines.length > 0) this.#writeBody(body, lines);
    }
    if (name !== "ApplicationRecord") this.#declare(name);
  }

  /** Within the same `module` and `class` lines as in its file, since they decide what its constants mean. */
  #writeBody(body: Body, members: Line[]): void {
    const chain: Body[] = [];
    for (let each: Body | undefined = body; each; each = each.outer) chain.push(each);
    for (const each of chain.toReversed()) {
      const opened = (name: string) => chain.some((outer) => outer.name === name);
      for (const namespace of namespacesOf(each.name)) if (!opened(namespace)) this.#declare(namespace);
      this.#declare(this.#selection.outline.superclassOf(each.name) ?? "", false);
    }
    let lines = members;
    for (const each of chain) {
      const written =
        each.outer && each.name.startsWith(`${each.outer.name}::`)
          ? each.name.slice(each.outer.name.length + 2)
          : each.outer
            ? `::${each.name}`
            : each.name;
      lines = [{ text: this.#opening(each.name, written), opens: each.name }, ...indented(lines), { text: "end" }];
      this.#declared.add(each.name);
    }
    this.#lines.push({ text: "" }, ...lines);
  }

  /** An empty class or module, for one that is needed before its turn, or that Rails would make from a folder. */
  #declare(name: string, evenIfUnknown = true): void {
    const { outline } = this.#selection;
    if (
      this.#declared.has(name) ||
      name === "ApplicationRecord" ||
      (!evenIfUnknown && outline.bodiesOf(name).length === 0)
    )
      return;
    this.#declared.add(name);
    const superclass = outline.superclassOf(name) ?? "";
    for (const namespace of namespacesOf(name)) this.#declare(namespace);
    if (isLoadable(outline, name)) this.#write(superclass);
    this.#declare(superclass, false);
    this.#lines.push({ text: "" }, { text: `${this.#opening(name, name)}; end`, opens: name });
  }

  #opening(name: string, written: string): string {
    const { outline } = this.#selection;
    if (!this.#isClass(name)) return `module ${written}`;
    const superclass = isLoadable(outline, name) ? outline.superclassOf(name) : undefined;
    const shadowed = namespacesOf(name).some((namespace) => outline.bodiesOf(`${namespace}::${superclass}`).length > 0);
    return `class ${written}${superclass ? ` < ${shadowed ? "::" : ""}${superclass}` : ""}`;
  }

  #isClass(name: string): boolean {
    return this.#selection.outline.bodiesOf(name).some(({ node }) => node instanceof prism.ClassNode);
  }

  /** A module of which nothing is needed is left out, and so is its `include`. */
  #hasSubstance(name: string): boolean {
    const { outline, members, refused } = this.#selection;
    const known =
      this.#substance.get(name) ??
      outline.membersOf(name).some((member) => !isMixin(member) && (members.has(member) || refused.has(member)));
    this.#substance.set(name, known);
    return known;
  }

  #members(members: Member[]): Line[] {
    const blocks = members.map((member) => this.#member(member)).filter((lines) => lines.length > 0);
    const isLong = (lines: Line[] | undefined) => lines?.at(-1)?.text === "end";
    return blocks.flatMap((lines, index) =>
      index > 0 && (isLong(lines) || isLong(blocks[index - 1])) ? [{ text: "" }, ...lines] : lines,
    );
  }

  #member(member: Member): Line[] {
    const { members, refused } = this.#selection;
    const { node, body } = member;
    const place = placeOf(member);
    const lines = (text: string): Line[] =>
      text.split("\n").map((line, index) => {
        const shift = index === 0 ? place.column - 1 : Math.min(line.search(/\S|$/), place.column - 1);
        return { text: index === 0 ? line : line.slice(shift), from: { member, line: place.line + index, shift } };
      });
    const upTo = (end: number) =>
      body.piece.source.slice({ startOffset: node.location.startOffset, length: end - node.location.startOffset });
    if (refused.has(member)) return lines(`# not-loaded: ${codeOf(member).split("\n")[0]}`);
    if (member.kind === "group") {
      const inner = this.#members(member.members);
      const block = isCall(node) && node.block instanceof prism.BlockNode ? node.block : undefined;
      const { startOffset = 0, length = 0 } =
        block?.parameters instanceof prism.BlockParametersNode ? block.parameters.location : (block?.openingLoc ?? {});
      if (inner.length === 0) return [];
      const closing = block ? body.piece.source.slice(block.closingLoc) : "end";
      return [...lines(block ? upTo(startOffset + length) : "class << self"), ...indented(inner), { text: closing }];
    }
    if (!members.has(member)) return [];
    if (isMixin(member)) return this.#mixins(member).flatMap(lines);
    if (isForeignMacro(this.#selection.outline, member))
      return lines(rubyCall(member.name, member.subjects.slice(0, 1).map(rubySymbol)));
    return lines(member.name === "delegated_type" ? asBelongsTo(member) : upTo(endOf(node)).trimEnd());
  }

  #mixins(member: Member): string[] {
    const { outline } = this.#selection;
    const { node, body } = member;
    if (isCall(node) && argumentsOf(node)[0] instanceof prism.SelfNode) return [codeOf(member)];
    return mixinsOf(member).flatMap((written) => {
      const name = outline.resolve(written, body);
      if (name ? this.#hasSubstance(name) : RAILS_MIXIN.test(written)) return `${member.name} ${written}`;
      const mayMatter =
        !name &&
        member.name !== "extend" &&
        !BYSTANDING_MIXIN.test(written) &&
        (isModel(outline, body.name) || !this.#isClass(body.name));
      return mayMatter ? `# not-loaded: ${member.name} ${written}` : [];
    });
  }
}
