/** Where `dependent:` and the database's constraints work against each other. */
import { columnOf, type Declared, type Link } from "../../../scenario/infer/graph.ts";
import type { Outcome } from "../../../scenario/result.ts";
import { about, eachAssociation, failsWith, named, printed, type Survey } from "../check.ts";
import { actionOf, destroyCallbacks, handlersOf, isDirect, isFiltered } from "../facts.ts";
import { type Actor, find, rowOf, Stage } from "../stage.ts";

export const keyName = (link: Link) => `\`${link.table.name}.${link.column.name}\``;

/** The key of a direct association that has a `dependent:`, unless an earlier one leaves it no rows to act on. */
function actingLink(survey: Survey, declared: Declared): Link | undefined {
  const link =
    isDirect(declared.association) && declared.association.dependent ? survey.graph.linkOf(declared) : undefined;
  const first = link && handlersOf(survey, declared.owner, link)[0];
  return first && (first.association === declared.association || isFiltered(survey, first)) ? link : undefined;
}

function ownerWithChild(stage: Stage, declared: Declared): [Actor, Actor] {
  const owner = stage.row(declared.owner);
  return [owner, stage.populate(owner, declared)[0] ?? owner];
}

export const nullifyNotNull = eachAssociation((declared, survey) => {
  const link = declared.association.dependent === "nullify" ? actingLink(survey, declared) : undefined;
  const column = link && [link.column, columnOf(link.table, link.typeColumn)].find((each) => each?.nullable === false);
  if (!link || !column) return undefined;
  return {
    ...about(declared),
    check: "nullify-not-null",
    severity: "error",
    message: `${named(declared)} has \`dependent: :nullify\`, but \`${link.table.name}.${column.name}\` is NOT NULL: destroying an owner that has any raises \`NotNullViolation\`.`,
    fix: "Use `dependent: :destroy` or `:restrict_with_error`, or let the column be NULL.",
    guide: "dependent",
    trial() {
      const stage = new Stage(survey.graph);
      const [owner] = ownerWithChild(stage, declared);
      return stage.trial(
        [`${find(owner)}.destroy`],
        "The UPDATE to NULL is refused, and nothing is deleted.",
        (outcome) => failsWith(outcome, "NotNullViolation"),
      );
    },
  };
});

export const asyncAgainstForeignKey = eachAssociation((declared, survey) => {
  const link = declared.association.dependent === "destroy_async" ? actingLink(survey, declared) : undefined;
  const target = survey.graph.model(declared.association.className);
  if (!link?.constraint || !target || link.constraint.onDelete === "nullify") return undefined;
  const cascades = link.constraint.onDelete === "cascade";
  const outcome = cascades
    ? "cascades first, so the job finds nothing and no callback runs"
    : "refuses to let the owner go first";
  return {
    ...about(declared),
    check: "async-against-foreign-key",
    severity: !cascades ? "error" : destroyCallbacks(target).length > 0 ? "warning" : "hint",
    message: `${named(declared)} has \`dependent: :destroy_async\`, but the foreign key on ${keyName(link)} ${outcome}.`,
    fix: "Use `dependent: :destroy`, or remove the foreign key.",
    guide: "large-cascades",
    trial() {
      const stage = new Stage(survey.graph);
      const [owner, child] = ownerWithChild(stage, declared);
      if (!cascades) {
        return stage.trial(
          [`${find(owner)}.destroy`],
          "The owner's DELETE raises `InvalidForeignKey` before any job can run.",
          (result) => failsWith(result, "InvalidForeignKey"),
        );
      }
      const run = [`${find(owner)}.destroy`, `puts "left for the job: #{${target.name}.where(id: ${child.id}).count}"`];
      return stage.trial(run, "The database deletes the child before the job starts.", (result) =>
        printed(result).endsWith(": 0\n"),
      );
    },
  };
});

const PHRASES = { deletes: "deletes the children", nullifies: "keeps the children", refuses: "refuses" };

export const dependentDisagrees = eachAssociation((declared, survey) => {
  const { dependent } = declared.association;
  const link = dependent === "destroy_async" ? undefined : actingLink(survey, declared);
  const [byRails, byDatabase] = [actionOf(dependent), actionOf(link?.constraint?.onDelete)];
  if (!link || !byRails || !byDatabase || byRails === byDatabase) return undefined;
  // Against NOT NULL, nullifying fails outright, which is reported by itself.
  if (!link.column.nullable && (byRails === "nullifies" || byDatabase === "nullifies")) return undefined;
  const fate = (outcome: Outcome, child: Actor) => {
    const row = rowOf(outcome, child);
    return !row ? "deletes" : row[link.column.name] === null ? "nullifies" : "refuses";
  };
  return {
    ...about(declared),
    check: "dependent-disagrees",
    severity: byDatabase === "deletes" ? "warning" : "hint",
    message: `${named(declared)} has \`dependent: :${dependent}\`, but ${keyName(link)} has \`on_delete: :${link.constraint?.onDelete}\`: \`destroy\` ${PHRASES[byRails]}, while \`delete\` and \`delete_all\` take the database's way, which ${PHRASES[byDatabase]}.`,
    fix: "Make the two say the same, so that the outcome does not depend on how the owner is removed.",
    guide: "foreign-keys-and-orphans",
    trial() {
      const stage = new Stage(survey.graph);
      const [[first, firstChild], [second, secondChild]] = [
        ownerWithChild(stage, declared),
        ownerWithChild(stage, declared),
      ];
      const run = [`${find(first)}.destroy`, `${find(second)}.delete`];
      return stage.trial(
        byRails === "refuses" ? run.reverse() : run,
        `\`destroy\` ${PHRASES[byRails]}, and \`delete\` ${PHRASES[byDatabase]}.`,
        (outcome) => fate(outcome, firstChild) === byRails && fate(outcome, secondChild) === byDatabase,
      );
    },
  };
});

export const missingForeignKey = eachAssociation((declared, { graph, schemaInferred }) => {
  const { association } = declared;
  const link =
    association.macro === "belongs_to" && !association.polymorphic && !schemaInferred
      ? graph.linkOf(declared)
      : undefined;
  const [target] = link?.targets ?? [];
  if (!link || !target || link.constraint || link.typeColumn || link.upward[0]?.association !== association)
    return undefined;
  // A foreign key needs a unique column to point at, and would make `destroy_async` fail.
  if (
    target.column !== target.table.primaryKey ||
    link.downward.some((each) => each.association.dependent === "destroy_async")
  )
    return undefined;
  return {
    ...about(declared),
    check: "missing-foreign-key",
    severity: "hint",
    message: `${keyName(link)} has no foreign key, so \`delete\`, \`delete_all\` or a race can leave it pointing at nothing.`,
    fix: `\`add_foreign_key :${link.table.name}, :${target.table.name}, column: :${link.column.name}\``,
    guide: "foreign-keys-and-orphans",
    trial() {
      const stage = new Stage(graph);
      const child = stage.row(declared.owner);
      const [parent = child] = stage.populate(child, declared);
      return stage.trial(
        [`${find(parent)}.delete`],
        `The parent goes, and the \`${link.table.name}\` row still points at it.`,
        (outcome) => !rowOf(outcome, parent) && rowOf(outcome, child)?.[link.column.name] === parent.id,
      );
    },
  };
});

export const unindexedForeignKey = eachAssociation((declared, { graph, schemaInferred }) => {
  const link = declared.association.through || schemaInferred ? undefined : graph.linkOf(declared);
  if (!link || (link.upward[0] ?? link.downward[0])?.association !== declared.association) return undefined;
  const { table, column, typeColumn } = link;
  const leads = ({ columns: [first, second] }: { columns: string[] }) =>
    first === column.name || (first === typeColumn && second === column.name);
  if (table.primaryKey === column.name || table.indexes.some(leads)) return undefined;
  return {
    ...about(declared),
    check: "unindexed-foreign-key",
    severity: "hint",
    message: `No index starts with ${keyName(link)}, so finding a parent's children reads the whole table.`,
    fix: `\`add_index :${table.name}, ${typeColumn ? `[:${typeColumn}, :${column.name}]` : `:${column.name}`}\``,
    guide: "large-cascades",
  };
});
