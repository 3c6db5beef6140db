import { type Term, terms } from "./vocabulary.ts";

const RESTRICTIONS = {
  restrict_with_error: "While any record is there, `destroy` returns false and adds an error to the owner.",
  restrict_with_exception: "While any record is there, `destroy` raises `DeleteRestrictionError`.",
};

const HAS_MANY = terms({
  dependent: {
    destroy: "Loads each child and destroys it: its callbacks and its own `dependent:` options run.",
    delete_all: "One DELETE for all the children. Their callbacks do not run, and their own children stay behind.",
    nullify: "One UPDATE sets the children's foreign key to NULL, with no callbacks. Fails on a NOT NULL column.",
  },
  "refusing-a-deletion": RESTRICTIONS,
  "large-cascades": {
    destroy_async: "A job destroys the children after the owner has gone. A foreign key constraint makes that fail.",
  },
});

const THROUGH = terms({
  "has-many-through": {
    destroy: "Destroys the join rows with their callbacks, also in `delete` and `ids=`. The far records stay.",
    delete_all: "Deletes the join rows with no callbacks. The far records stay.",
    nullify: "Sets the join rows' key to the far record to NULL. Both the join rows and the far records stay.",
  },
  "refusing-a-deletion": RESTRICTIONS,
  "destroying-far-records": {
    destroy_async: "A job destroys the far records themselves, shared ones too: unlike any other value on a through.",
  },
});

const HAS_ONE = terms({
  dependent: {
    destroy: "Destroys the child with its callbacks. If several rows match, only one goes.",
    delete: "Deletes the child with no callbacks.",
    nullify: "Sets the child's foreign key to NULL, with no callbacks. Fails on a NOT NULL column.",
  },
  "refusing-a-deletion": RESTRICTIONS,
  "large-cascades": { destroy_async: "A job destroys the child after the owner has gone." },
});

const BELONGS_TO = terms({
  dependent: {
    destroy: "Destroys the parent after this record, even if other rows still point at it.",
    delete: "Deletes the parent after this record with no callbacks, even if other rows still point at it.",
  },
  "large-cascades": { destroy_async: "A job destroys the parent after this record has gone." },
});

const ON_DELETE = terms({
  "foreign-keys-and-orphans": {
    cascade: "The database deletes this row with its parent. Rails never sees it, so no callback runs.",
    nullify: "The database sets this key to NULL when the parent is deleted.",
    restrict: "The database refuses to delete the parent while this row points at it.",
  },
});

const DEPENDENT_VALUES = new Map([
  ["has_many", HAS_MANY],
  ["has_one", HAS_ONE],
  ["belongs_to", BELONGS_TO],
]);

/** The few words that fit beside a value in a list of completions. */
export const GISTS = new Map([
  ["destroy", "with callbacks"],
  ["delete", "no callbacks"],
  ["delete_all", "one DELETE, no callbacks"],
  ["nullify", "keeps the rows"],
  ["restrict_with_error", "returns false"],
  ["restrict_with_exception", "raises"],
  ["destroy_async", "later, in a job"],
]);

/** The symbols that an option takes in this statement, which decides what they mean. */
export function valuesOf(option: string, macro: string, statement: string): ReadonlyMap<string, Term> {
  if (option === "on_delete") return ON_DELETE;
  if (option !== "dependent") return new Map();
  // Rails ignores `dependent:` on a has_one :through.
  if (/\bthrough\b/.test(statement)) return macro === "has_many" ? THROUGH : new Map();
  return DEPENDENT_VALUES.get(macro) ?? new Map();
}

export const RECORD_METHODS = terms({
  "delete-and-destroy": {
    destroy:
      "Runs callbacks and `dependent:` options, in a transaction. On a through collection it removes only the link.",
    "destroy!": "As `destroy`, but raises `RecordNotDestroyed` where that would return false.",
    delete: "On a record, one DELETE with no callbacks and no `dependent:`. On a collection, it follows `dependent:`.",
    "destroyed?": "True once this object has been destroyed or deleted.",
    reload: "Reads the row again, and forgets the loaded associations.",
  },
  "nested-attributes": { mark_for_destruction: "Has an autosaving owner destroy this record when it is saved." },
});

export const SET_METHODS = terms({
  "delete-and-destroy": {
    destroy_all: "Loads each record and destroys it. On a through collection it destroys the join rows only.",
    delete_all: "One statement and no callbacks. On a plain `has_many` without `dependent:` it only nullifies.",
    destroy_by: "`where(...).destroy_all`.",
    delete_by: "`where(...).delete_all`.",
    clear: "`delete_all` on a collection: no callbacks, even under `dependent: :destroy`.",
  },
});

export const IDS_WRITER: Term = {
  summary:
    "Writes at once, with no `save`. On a through it deletes the dropped join rows without their callbacks, " +
    "unless the through has `dependent: :destroy`.",
  guide: "ids-and-assignment",
};
