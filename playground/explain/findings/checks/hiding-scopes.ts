/** A scope that keeps some children out of the sight of `dependent:`. Which rows it hides is found by trying some. */
import { typeOf } from "../../../active-record/schema/column-types.ts";
import type { Declared, Link } from "../../../scenario/infer/graph.ts";
import { rulesOf } from "../../../scenario/infer/rows/rules.ts";
import { sampleValue } from "../../../scenario/infer/rows/values.ts";
import { type RubyValue, rubyPairs, rubyValue } from "../../../scenario/infer/ruby-code.ts";
import { codeOf, type Member, wordsOf } from "../../../scenario/infer/source/bodies.ts";
import { defaultScopes, equalities, scopeOf } from "../../../scenario/infer/source/conditions.ts";
import { constantsIn, wordsIn } from "../../../scenario/infer/source/syntax.ts";
import type { ColumnInfo, ModelInfo } from "../../../scenario/result.ts";
import { about, eachAssociation, failsWith, named, printed, type Run, type Survey, type Trial } from "../check.ts";
import { actionOf, detourTo, filters, handlersOf, handlesInCode, isDirect, isFiltered } from "../facts.ts";
import { find, rowOf, Stage } from "../stage.ts";

const MOST_VARIANTS = 32;

type Variant = [column: string, value: RubyValue][];

export const scopeHidesChildren = eachAssociation((declared, survey) => {
  const { owner, association } = declared;
  const [child, link] = [survey.graph.model(association.className), survey.graph.linkOf(declared)];
  if (!isDirect(association) || !association.dependent || !child || !link) return undefined;
  const byDefault = defaultScopes(survey.outline, child).some((scope) => filters(survey, child, scope));
  const handlers = handlersOf(survey, owner, link).filter((each) => isDirect(each.association));
  if (handlers[0]?.association !== association || !handlers.every((each) => byDefault || isFiltered(survey, each)))
    return undefined;
  if (actionOf(link.constraint?.onDelete) === actionOf(association.dependent) || handlesInCode(survey, owner, link))
    return undefined;
  if (link.constraint?.onDelete && actionOf(association.dependent) !== "refuses") return undefined;
  const own = isFiltered(survey, declared);
  const blocks = link.constraint !== undefined && !link.constraint.onDelete;
  const harm = blocks
    ? "their foreign key makes `destroy` raise `InvalidForeignKey`"
    : link.constraint
      ? "the database removes the owner regardless"
      : "they are left as orphans";
  // The hidden rows are often another child's, as a story's votes may be its comments'.
  const detour = detourTo(survey, owner, link, ["deletes", "refuses"]);
  return {
    ...about(declared),
    check: "scope-hides-children",
    severity: blocks && !detour ? "error" : "warning",
    message: `${own ? `The scope of ${named(declared)}` : `The \`default_scope\` of \`${child.name}\``} hides some \`${link.table.name}\` rows from ${own ? "its " : ""}\`dependent: :${association.dependent}\`${own ? "" : ` on ${named(declared)}`}, so ${harm}${detour ? `, unless \`${detour}\` takes them or refuses first` : ""}.`,
    fix: own
      ? "Put `dependent:` on a second association that has no scope."
      : "Put `dependent:` on a second association whose scope undoes the default one, with `-> { unscope(where: …) }`.",
    guide: "foreign-keys-and-orphans",
    unsure: true,
    trial: (run) => new ScopeTrial(survey, handlers, child, link).find(declared, run),
  };
});

class ScopeTrial {
  readonly #survey: Survey;
  readonly #handlers: Declared[];
  readonly #child: ModelInfo;
  readonly #link: Link;
  /** The child's `default_scope`, and the named scopes, class methods and constants that the scopes use. */
  readonly #support: Member[];
  readonly #words: Set<string>;

  constructor(survey: Survey, handlers: Declared[], child: ModelInfo, link: Link) {
    [this.#survey, this.#handlers, this.#child, this.#link] = [survey, handlers, child, link];
    const { outline } = survey;
    const scopes = [
      ...handlers.flatMap((each) => scopeOf(this.#memberOf(each)) ?? []),
      ...defaultScopes(outline, child),
    ];
    const words = scopes.flatMap((scope) => [...wordsIn(scope)]);
    const used = outline
      .reachedFrom(child.name, words)
      .filter(({ kind, name }) => kind === "class_method" || name === "scope");
    const names = [...scopes, ...used.map(({ node }) => node)].flatMap((node) => constantsIn(node));
    const constants = outline
      .membersOf(child.name)
      .filter(({ kind, name }) => kind === "constant" && names.some((each) => each.split("::").includes(name)));
    this.#support = [...constants, ...used, ...outline.macros(child.name, "default_scope")];
    this.#words = new Set([...words, ...used.flatMap((member) => [...wordsOf(member)])]);
  }

  find(declared: Declared, run: Run): Trial | null {
    const variants = this.#variants();
    const probe = this.#stage();
    for (const variant of variants) probe.point(probe.row(this.#child, variant), this.#link, probe.row(declared.owner));
    const seen = this.#handlers.map(({ association }) => `owner.${association.name}.present?`).join(" || ");
    const asking = probe.trial(
      [
        `${declared.owner.name}.where(id: [${variants.map((_, index) => index + 1)}]).order(:id).each { |owner| puts(${seen}) }`,
      ],
      "",
      () => false,
    );
    const answers = printed(run(asking.scenario)).split("\n");
    const [hidden, visible] = [variants[answers.indexOf("false")], variants[answers.indexOf("true")]];
    if (!hidden) return null;

    const stage = this.#stage();
    const owner = stage.row(declared.owner);
    const { macro, dependent } = declared.association;
    if (visible && macro === "has_many" && actionOf(dependent) !== "refuses")
      stage.point(stage.row(this.#child, visible), this.#link, owner);
    const missed = stage.point(stage.row(this.#child, hidden), this.#link, owner);
    const { constraint, column } = this.#link;
    return stage.trial(
      [`${find(owner)}.destroy`],
      `\`dependent:\` does not see the \`${this.#link.table.name}\` row${hidden.length > 0 ? ` with \`${rubyPairs(hidden)}\`` : ""}.`,
      (outcome) =>
        constraint && !constraint.onDelete
          ? failsWith(outcome, "InvalidForeignKey")
          : !rowOf(outcome, owner) && (constraint !== undefined || rowOf(outcome, missed)?.[column.name] === owner.id),
    );
  }

  #memberOf({ owner, association }: Declared) {
    return this.#survey.outline.memberAt(owner.name, association.at);
  }

  #stage(): Stage {
    const stage = new Stage(this.#survey.graph);
    const child = this.#child;
    stage.unscoped = child.defaultScope;
    for (const handler of this.#handlers) {
      const member = this.#memberOf(handler);
      const scope = scopeOf(member);
      stage.declare(handler, member && scope && codeOf(member, scope));
    }
    for (const column of this.#columns()) {
      stage.column(this.#link.table.name, column);
      const labels = Object.hasOwn(child.enums, column.name) ? child.enums[column.name] : undefined;
      const written = this.#survey.outline
        .macros(child.name, "enum")
        .find(({ subjects }) => subjects[0] === column.name);
      const affixes = written
        ? (codeOf(written)
            .match(/, (?:prefix|suffix): (?:true|:\w+)/g)
            ?.join("") ?? "")
        : "";
      if (labels) stage.line(child, `enum :${column.name}, { ${rubyPairs(Object.entries(labels))} }${affixes}`);
    }
    for (const member of this.#support) {
      const code = codeOf(member).replace(/^def (?!self\.)/, "def self.");
      const margin = /\n( *)\S.*$/.exec(code)?.[1] ?? "";
      stage.line(child, code.replaceAll(`\n${margin}`, "\n"));
    }
    return stage;
  }

  #columns(): ColumnInfo[] {
    const { table, column: key, typeColumn } = this.#link;
    const mentions = (name: string) => [...this.#words].some((word) => `_${word}_`.includes(`_${name}_`));
    const labelsOf = (name: string) =>
      Object.keys(Object.hasOwn(this.#child.enums, name) ? (this.#child.enums[name] ?? {}) : {});
    return table.columns.filter(
      ({ name }) =>
        ![key.name, typeColumn, table.primaryKey, "id"].includes(name) &&
        (this.#words.has(name) || this.#words.has(name.replace(/_id$/, "")) || labelsOf(name).some(mentions)),
    );
  }

  /** Rows that differ in the columns which the scopes mention, within what validations allow. */
  #variants(): Variant[] {
    const { outline } = this.#survey;
    const [child, { table }] = [this.#child, this.#link];
    const scopes = [
      ...this.#handlers.flatMap((each) => scopeOf(this.#memberOf(each)) ?? []),
      ...defaultScopes(outline, child),
    ];
    let variants: Variant[] = [[]];
    for (const column of this.#columns()) {
      const rule = rulesOf(outline, child).byAttribute.get(column.name);
      const type = typeOf(column.sqlType) ?? "";
      const isEnum = Object.hasOwn(child.enums, column.name);
      const count = isEnum ? Object.keys(child.enums[column.name] ?? {}).length : (rule?.choices?.length ?? 2);
      const samples = Array.from({ length: count }, (_, index) =>
        sampleValue(column, { table, model: child, number: index + 1 }, { ...rule, needed: false }),
      );
      const asked = scopes
        .map((scope) => equalities(outline, child, scope).get(column.name))
        .filter((value) => value != null);
      const mayBeNull =
        column.nullable &&
        column.default === null &&
        !rule?.needed &&
        !child.validations.presence.includes(column.name);
      const values = [
        ...asked,
        ...samples,
        ...(type.startsWith("date") ? ["2030-01-01"] : type === "integer" && !isEnum && !rule ? [0] : []),
        ...(mayBeNull ? [null] : []),
      ];
      const distinct = [...new Map(values.map((value) => [rubyValue(value), value])).values()];
      variants = variants
        .flatMap((variant) => distinct.map((value): Variant => [...variant, [column.name, value]]))
        .slice(0, MOST_VARIANTS);
    }
    return variants;
  }
}
