import { namespacesOf } from "../../scenario/infer/missing-models.ts";
import { rubyString } from "../../scenario/infer/ruby-code.ts";
import { type Body, flatten, type Member } from "../../scenario/infer/source/bodies.ts";
import { isMixin } from "../../scenario/infer/source/outline.ts";
import type { SourceRange } from "../../scenario/result.ts";
import { eagerConstants, isLoadable } from "./roles.ts";
import type { Selection } from "./selection.ts";
import { indented, type Line, StatementLines } from "./statement-lines.ts";

/** Callbacks that cannot run are passed over, and the result is marked as partial. */
const SKIP_UNSUPPORTED = "# skip-unsupported: true";

/** A selection as one piece of Ruby, each class after those that it needs, as Rails' autoloader would reach them. */
export class Listing {
  readonly #selection: Selection;
  readonly #tableNames: ReadonlyMap<string, string>;
  readonly #lines: Line[] = [{ text: SKIP_UNSUPPORTED }];
  readonly #started = new Set<string>();
  readonly #declared = new Set<string>();
  readonly #statements: StatementLines;

  constructor(selection: Selection, tableNames: ReadonlyMap<string, string>) {
    this.#selection = selection;
    this.#tableNames = tableNames;
    this.#statements = new StatementLines(selection);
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
      if (!this.#statements.isClass(namespace) && this.#statements.hasSubstance(namespace)) this.#write(namespace);
    for (const member of bodies.flatMap((body) => flatten(body.members)).filter((each) => members.has(each))) {
      for (const written of eagerConstants(member)) {
        const needed = [...namespacesOf(written), written].flatMap((each) => outline.resolve(each, member.body) ?? []);
        for (const each of needed)
          if (this.#selection.has(each) || this.#statements.hasSubstance(each)) this.#write(each);
      }
    }
    for (const body of bodies) {
      const lines = this.#statements.members(body.members);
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
    if (!this.#statements.isClass(name)) return `module ${written}`;
    const superclass = isLoadable(outline, name) ? outline.superclassOf(name) : undefined;
    const shadowed = namespacesOf(name).some((namespace) => outline.bodiesOf(`${namespace}::${superclass}`).length > 0);
    return `class ${written}${superclass ? ` < ${shadowed ? "::" : ""}${superclass}` : ""}`;
  }
}
