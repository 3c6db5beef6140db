/** Active Record's exception classes, and what its errors become in Ruby. */
import { NotCovered, RailsError } from "../../active-record/errors.ts";
import { recordInvalid } from "../../active-record/validations/validate.ts";
import {
  type ErrorTree,
  type Halt,
  methods,
  type RException,
  type RubyError,
  type Runtime,
  str,
  Unsupported,
} from "../../ruby/index.ts";
import { bridgeOf } from "./bridge.ts";
import { toRuby } from "./convert.ts";
import { recordIn } from "./record/attributes.ts";

const leaves = (names: string): ErrorTree =>
  Object.fromEntries(names.split(/\s+/).map((name) => [`ActiveRecord::${name}`, {}]));

const ERRORS: ErrorTree = {
  "ActiveRecord::ActiveRecordError": {
    "ActiveRecord::AdapterError": {
      "ActiveRecord::StatementInvalid": {
        ...leaves("NotNullViolation CheckViolation RangeError ValueTooLong LockWaitTimeout"),
        "ActiveRecord::TransactionRollbackError": leaves("Deadlocked SerializationFailure"),
        "ActiveRecord::WrappedDatabaseException": leaves("InvalidForeignKey RecordNotUnique"),
      },
    },
    "ActiveRecord::ConfigurationError": leaves("AssociationNotFoundError"),
    "ActiveRecord::MigrationError": leaves("IrreversibleMigration"),
    "ActiveRecord::ThroughCantAssociateThroughHasOneOrManyReflection": leaves(
      "HasManyThroughCantAssociateThroughHasOneOrManyReflection HasOneThroughCantAssociateThroughHasOneOrManyReflection",
    ),
    "ActiveRecord::ThroughNestedAssociationsAreReadonly": leaves(
      "HasManyThroughNestedAssociationsAreReadonly HasOneThroughNestedAssociationsAreReadonly",
    ),
    ...leaves(`AmbiguousSourceReflectionForThroughAssociation AssociationTypeMismatch DangerousAttributeError
      DeleteRestrictionError EagerLoadPolymorphicError HasManyThroughAssociationNotFoundError
      HasManyThroughAssociationPointlessSourceTypeError HasManyThroughAssociationPolymorphicSourceError
      HasManyThroughAssociationPolymorphicThroughError HasManyThroughOrderError HasManyThroughSourceAssociationNotFoundError
      HasOneAssociationPolymorphicThroughError HasOneThroughCantAssociateThroughCollection InverseOfAssociationNotFoundError
      InverseOfAssociationRecursiveError IrreversibleOrderError MissingRequiredOrderError NestedAttributes::TooManyRecords
      PreparedStatementInvalid ReadOnlyRecord ReadonlyAttributeError RecordNotFound Rollback SoleRecordExceeded
      SubclassNotFound UnknownAttributeReference UnknownPrimaryKey`),
  },
  "ActiveRecord::DestroyAssociationAsyncError": {},
  "ActiveModel::ForbiddenAttributesError": {},
  "Arel::Visitors::UnsupportedVisitError": {},
};

/** Readers that some of Rails' errors have, and these do not. */
const DETAILS = ["model", "id", "primary_key", "sql", "binds", "attempted_action", "reflection"];

const RECORD_READER = methods<RException>({ record: (_rt, self) => self.details.get("record") });

const WITH_MESSAGE_AND_RECORD = methods<RException>({
  "private: initialize 0..2": (_rt, self, [message = null, record = null]) => {
    self.message = message;
    self.details.set("record", record);
  },
});

const CONSTRUCTORS = {
  RecordNotSaved: WITH_MESSAGE_AND_RECORD,
  RecordNotDestroyed: WITH_MESSAGE_AND_RECORD,
  RecordInvalid: methods<RException>({
    "private: initialize 0..1": (rt, self, [given = null]) => {
      const record = recordIn(given);
      if (given !== null && !record) rt.send(given, "errors");
      self.message = str(record ? recordInvalid(record).message : "Record invalid");
      self.details.set("record", given);
    },
  }),
  StaleObjectError: methods<RException>({
    "private: initialize 0..2": (rt, self, [record = null, action = null]) => {
      const attempt = `Attempted to ${rt.toS(action)} a stale object: ${rt.classOf(record).displayName}.`;
      self.message = str(record !== null && action !== null ? attempt : "Stale object error.");
      self.details.set("record", record);
    },
  }),
};

export function installExceptions(rt: Runtime): void {
  rt.defineErrors("StandardError", ERRORS);
  rt.defineErrors("NoMethodError", {
    "ActiveModel::UnknownAttributeError": {},
    "ActiveModel::MissingAttributeError": {},
  });
  rt.autoload("ActiveRecord::ActiveRecordError", () =>
    rt.defineClass("ActiveRecord::ActiveRecordError", {
      superclass: "StandardError",
      mayHave: (name) => DETAILS.includes(name),
    }),
  );
  rt.autoload("ActiveRecord::UnknownAttributeError", () => rt.classNamed("ActiveModel::UnknownAttributeError"));
  for (const [name, initialize] of Object.entries(CONSTRUCTORS)) {
    const path = `ActiveRecord::${name}`;
    rt.autoload(path, () =>
      rt.defineClass(path, { superclass: "ActiveRecord::ActiveRecordError" }).define(RECORD_READER, initialize),
    );
  }
}

export function translateError(error: unknown, rt: Runtime): RubyError | Halt | undefined {
  if (!(error instanceof NotCovered || error instanceof RailsError)) return undefined;
  const translated =
    error instanceof NotCovered
      ? new Unsupported(`${error.message}.`)
      : rt.error(error.rubyClass, error.message, { record: toRuby(rt, error.record) });
  bridgeOf(rt).database.journal.followFailure(error, translated);
  return translated;
}
