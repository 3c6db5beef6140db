/** An exception that Rails would raise, under its Ruby class name. */
export class RailsError extends Error {
  readonly rubyClass: string;
  /** The record that failed, for the errors that carry one. */
  readonly record: object | undefined;

  constructor(rubyClass: string, message: string, record?: object) {
    super(message);
    this.rubyClass = rubyClass;
    this.record = record;
  }
}

/** Rails does something here that this engine does not model. Ruby's `rescue` never catches it. */
export class NotCovered extends Error {}

export const argumentError = (message: string) => new RailsError("ArgumentError", message);

/** @example recordError("RecordNotSaved", "Failed to save the record", post) */
export const recordError = (name: string, message: string, record?: object) =>
  new RailsError(`ActiveRecord::${name}`, message, record);

export const rollback = () => recordError("Rollback", "ActiveRecord::Rollback");
