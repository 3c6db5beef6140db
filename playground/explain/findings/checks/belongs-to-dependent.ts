import type { Declared, Link } from "../../../scenario/infer/graph.ts";
import { about, eachAssociation, failsWith, named, type Survey } from "../check.ts";
import { type Action, actionOf, isFiltered } from "../facts.ts";
import { find, rowOf, Stage } from "../stage.ts";

const HARM: Record<Action | "orphans", string> = {
  deletes: "and with it every other row that shares the parent",
  nullifies: "and cuts loose every other row that shares the parent",
  refuses: "which fails while another row shares the parent",
  orphans: "and leaves every other row that shares the parent pointing at nothing",
};

/** Whether the code says that several rows may have one parent: by a `has_many`, or by using them as join rows. */
function isShared({ graph }: Survey, link: Link, { owner, association }: Declared): boolean {
  const keys = [link.column.name, link.typeColumn];
  const uniqueSets = [
    ...link.table.indexes.filter((index) => index.unique && !index.partial).map((index) => index.columns),
    ...owner.validations.uniqueness,
  ];
  if (uniqueSets.some((set) => set.length > 0 && set.every((name) => name === association.name || keys.includes(name))))
    return false;
  if (link.downward.length > 0) return link.downward.some((each) => each.association.macro === "has_many");
  return graph
    .linksFrom(link.table.name)
    .some(({ downward }) =>
      downward.some((join) =>
        join.owner.associations.some(
          (each) =>
            each.macro === "has_many" && each.through === join.association.name && each.source === association.name,
        ),
      ),
    );
}

export const belongsToDependent = eachAssociation((declared, survey) => {
  const { association } = declared;
  const link = association.macro === "belongs_to" && association.dependent ? survey.graph.linkOf(declared) : undefined;
  if (!link || !isShared(survey, link, declared)) return undefined;
  const many = link.downward.filter((each) => each.association.macro === "has_many");
  const inverse =
    many.find((each) => each.association.dependent && !isFiltered(survey, each)) ??
    many.find((each) => !each.association.dependent);
  const parentModel = inverse?.owner ?? survey.graph.model(association.className);
  if (!parentModel) return undefined;
  const byRails = association.dependent === "delete" ? undefined : actionOf(inverse?.association.dependent);
  const harm = byRails ?? (link.constraint ? (actionOf(link.constraint.onDelete) ?? "refuses") : "orphans");
  return {
    ...about(declared),
    check: "belongs-to-dependent",
    severity: "error",
    message: `\`dependent: :${association.dependent}\` on ${named(declared)} removes the \`${parentModel.name}\` when one child is destroyed, ${HARM[harm]}.`,
    fix: "Remove `dependent:` from the `belongs_to`. To remove a parent with its last child, check for that in an `after_destroy`.",
    guide: "dependent",
    trial() {
      const stage = new Stage(survey.graph);
      stage.declare(declared);
      if (inverse) stage.declare(inverse);
      const parent = stage.row(parentModel);
      const child = stage.point(stage.row(declared.owner), link, parent);
      const sibling = stage.point(
        stage.row(survey.graph.model(inverse?.association.className) ?? declared.owner),
        link,
        parent,
      );
      const jobs = [association, inverse?.association].some((each) => each?.dependent === "destroy_async");
      return stage.trial(
        [`${find(child)}.destroy`, ...(jobs ? ["perform_enqueued_jobs"] : [])],
        `Destroying one of two children goes for their parent, ${HARM[harm]}.`,
        (outcome) => {
          const key = rowOf(outcome, sibling)?.[link.column.name];
          if (harm === "refuses")
            return (
              rowOf(outcome, parent) !== undefined &&
              (outcome.error?.phase === "run" || rowOf(outcome, child) !== undefined)
            );
          if (harm === "nullifies" && failsWith(outcome, "NotNullViolation")) return true;
          return !rowOf(outcome, parent) && key === { deletes: undefined, nullifies: null, orphans: parent.id }[harm];
        },
      );
    },
  };
});
