import type { AssociationMacro } from "../../../scenario/result.ts";

/** What a word of Rails means for deletion, and the guide that proves it. */
export interface Term {
  summary: string;
  guide: string;
}

/** Terms by name, from the summaries under each guide. */
export function terms(byGuide: Record<string, Record<string, string>>): Map<string, Term> {
  return new Map(
    Object.entries(byGuide).flatMap(([guide, summaries]) =>
      Object.entries(summaries).map(([name, summary]): [string, Term] => [name, { summary, guide }]),
    ),
  );
}

export const MACROS = terms({
  dependent: {
    has_many: "Rows of another table point at this one. Without `dependent:`, destroying the owner leaves them behind.",
    belongs_to: "This row holds the foreign key. `dependent:` here removes the parent, whoever else points at it.",
    has_one: "One row of another table points at this one. Assigning another removes or nullifies the old one at once.",
  },
  "has-many-through": {
    has_and_belongs_to_many:
      "Links in a table with no model. Destroying the owner deletes its links, never the far records.",
  },
  "nested-attributes": {
    accepts_nested_attributes_for:
      "Saves children with their owner. With `allow_destroy: true`, `_destroy` removes one.",
  },
  callbacks: {
    before_destroy:
      "Runs before the DELETE, in declaration order with `dependent:` options. `throw :abort` stops the destroy.",
    around_destroy: "Wraps the DELETE. If it does not yield, the row stays.",
    after_destroy: "Runs after the DELETE, inside the transaction. An exception here rolls everything back.",
    after_destroy_commit: "Runs once the outermost transaction has committed. An exception here undoes nothing.",
    after_commit: "Runs once the outermost transaction has committed. `on:` chooses the actions.",
    after_rollback: "Runs after the transaction has rolled back.",
    before_save: "Runs before an INSERT or UPDATE through `save`. A destroy does not run it.",
    after_save: "Runs after an INSERT or UPDATE through `save`. A destroy does not run it.",
    after_create: "Runs after the INSERT, also for a join row that `ids=` adds.",
    validates: "Checked on save. A destroy runs no validation.",
  },
  "foreign-keys-and-orphans": {
    default_scope: "Hides rows from associations too, so `dependent:` leaves the hidden ones behind.",
  },
});

export const OPTIONS = terms({
  dependent: {
    dependent: "What happens to the associated records when the owner is destroyed.",
    class_name: "The associated model, where its name does not follow from the association's.",
    foreign_key: "The column that holds the link. On `t.references`, `true` adds a constraint to the database.",
    primary_key: "The column that the foreign key points at, where it is not `id`.",
    optional: "Lets the foreign key be nil without failing validation, as it will be after a nullify.",
    polymorphic: "The parent may be of any model. No database constraint can guard such a key.",
    as: "The polymorphic `belongs_to` on the other side. `:nullify` clears its type column too.",
  },
  "has-many-through": {
    through: "Reaches the far records by a join model. Removing one removes the join row and keeps the far record.",
    source: "The join model's association to follow. Removal works only where that is a `belongs_to`.",
    source_type: "Which model to follow where the source is polymorphic.",
    join_table: "The table of links, where its name does not follow from the two tables'.",
    association_foreign_key: "The join table's column that points at the far record.",
  },
  "counter-caches-and-touch": {
    counter_cache: "Keeps a count on the parent. Deleting rows by SQL alone can leave it wrong.",
    touch: "Updates the parent's `updated_at` when this record is saved or destroyed, but not when it is deleted.",
  },
  "ids-and-assignment": {
    before_remove: "Called with each record before it leaves the collection, also through `ids=`. `clear` skips it.",
    after_remove: "Called with each record that has left the collection, also through `ids=`. `clear` skips it.",
    before_add: "Called with each record before it joins the collection.",
    after_add: "Called with each record that has joined the collection.",
  },
  "nested-attributes": {
    autosave: "Saves loaded records with the owner, and destroys those marked for destruction.",
    allow_destroy: "Without it, `_destroy` is ignored.",
    reject_if: "Ignores the attributes for which it is true.",
    update_only: "Updates the existing record of a singular association instead of replacing it.",
  },
  callbacks: {
    inverse_of: "Names the association on the other side, so that both sides share their objects.",
    prepend: "Runs this callback before those declared above it, `dependent:` options included.",
    if: "Runs the callback only when this is true.",
    unless: "Runs the callback only when this is false.",
    on: "The actions that the callback is for: `:create`, `:update`, `:destroy`.",
  },
  "large-cascades": {
    ensuring_owner_was: "A method that the `destroy_async` job asks the owner before it goes on. For soft deletion.",
  },
  "foreign-keys-and-orphans": {
    on_delete: "What the database itself does to this row when its parent is deleted. No callback runs.",
    null: "With `false`, `dependent: :nullify` on the other side raises `NotNullViolation`.",
  },
});

const COLLECTION_HOOKS = ["before_remove", "after_remove", "before_add", "after_add"];
const KEYS = ["class_name", "foreign_key", "primary_key", "inverse_of", "autosave"];
const HAS = ["dependent", "through", "source", "source_type", "as", ...KEYS, "ensuring_owner_was"];

const ASSOCIATION_OPTIONS: Record<AssociationMacro, string[]> = {
  has_many: [...HAS, "counter_cache", ...COLLECTION_HOOKS],
  has_one: [...HAS, "touch"],
  belongs_to: ["optional", "counter_cache", "touch", "dependent", "polymorphic", ...KEYS, "ensuring_owner_was"],
  has_and_belongs_to_many: ["join_table", "class_name", "foreign_key", "association_foreign_key", ...COLLECTION_HOOKS],
};

const OPTIONS_BY_MACRO = new Map<string, string[]>([
  ...Object.entries(ASSOCIATION_OPTIONS),
  ["accepts_nested_attributes_for", ["allow_destroy", "reject_if", "update_only"]],
  ["after_commit", ["on", "if", "unless"]],
  ["references", ["foreign_key", "null", "polymorphic"]],
  ["add_foreign_key", ["on_delete"]],
]);

export function optionsOf(macro: string): string[] {
  return OPTIONS_BY_MACRO.get(macro) ?? (/^(before|around|after)_/.test(macro) ? ["prepend", "if", "unless"] : []);
}
