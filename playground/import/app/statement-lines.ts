import * as prism from "@ruby/prism/src/nodes.js";
import { rubyCall, rubySymbol } from "../../scenario/infer/ruby-code.ts";
import { codeOf, type Member, placeOf } from "../../scenario/infer/source/bodies.ts";
import { isMixin, mixinsOf } from "../../scenario/infer/source/outline.ts";
import { argumentsOf, endOf, isCall, optionsOf } from "../../scenario/infer/source/syntax.ts";
import { isForeignMacro, isModel } from "./roles.ts";
import type { Selection } from "./selection.ts";

export interface Line {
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

export const indented = (lines: Line[]) =>
  lines.map(({ text, opens, from }) => ({
    opens,
    text: text && `  ${text}`,
    from: from && { ...from, shift: from.shift - 2 },
  }));

/** Writes the selected statements of a class, as they stand in the app where that can run here. */
export class StatementLines {
  readonly #selection: Selection;
  readonly #substance = new Map<string, boolean>();

  constructor(selection: Selection) {
    this.#selection = selection;
  }

  isClass(name: string): boolean {
    return this.#selection.outline.bodiesOf(name).some(({ node }) => node instanceof prism.ClassNode);
  }

  /** A module of which nothing is needed is left out, and so is its `include`. */
  hasSubstance(name: string): boolean {
    const { outline, members, refused } = this.#selection;
    const known =
      this.#substance.get(name) ??
      outline.membersOf(name).some((member) => !isMixin(member) && (members.has(member) || refused.has(member)));
    this.#substance.set(name, known);
    return known;
  }

  members(members: Member[]): Line[] {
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
      const inner = this.members(member.members);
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
      if (name ? this.hasSubstance(name) : RAILS_MIXIN.test(written)) return `${member.name} ${written}`;
      const mayMatter =
        !name &&
        member.name !== "extend" &&
        !BYSTANDING_MIXIN.test(written) &&
        (isModel(outline, body.name) || !this.isClass(body.name));
      return mayMatter ? `# not-loaded: ${member.name} ${written}` : [];
    });
  }
}
