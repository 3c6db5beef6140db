import { textOf } from "../attributes/values.ts";
import { NotCovered } from "../errors.ts";
import { demodulize, humanize, underscore } from "../inflector.ts";
import type { ModelRecord } from "../record/record.ts";

const counted = (text: string) => (count: unknown) => text.replace("%{s}", count === 1 ? "" : "s");

/** Rails' English messages by error type. */
const MESSAGES = new Map<string, string | ((count: unknown) => string)>([
  ["invalid", "is invalid"],
  ["blank", "can't be blank"],
  ["empty", "can't be empty"],
  ["present", "must be blank"],
  ["required", "must exist"],
  ["taken", "has already been taken"],
  ["inclusion", "is not included in the list"],
  ["exclusion", "is reserved"],
  ["accepted", "must be accepted"],
  ["confirmation", "doesn't match %{attribute}"],
  ["too_long", counted("is too long (maximum is %{count} character%{s})")],
  ["too_short", counted("is too short (minimum is %{count} character%{s})")],
  ["wrong_length", counted("is the wrong length (should be %{count} character%{s})")],
  ["not_a_number", "is not a number"],
  ["not_an_integer", "must be an integer"],
  ["greater_than", "must be greater than %{count}"],
  ["greater_than_or_equal_to", "must be greater than or equal to %{count}"],
  ["equal_to", "must be equal to %{count}"],
  ["less_than", "must be less than %{count}"],
  ["less_than_or_equal_to", "must be less than or equal to %{count}"],
  ["other_than", "must be other than %{count}"],
  ["in", "must be in %{count}"],
  ["odd", "must be odd"],
  ["even", "must be even"],
  ["restrict_dependent_destroy.has_one", "Cannot delete record because a dependent %{record} exists"],
  ["restrict_dependent_destroy.has_many", "Cannot delete record because dependent %{record} exist"],
]);

export interface ErrorOptions {
  /** Text to use in place of the type's own. */
  message?: string;
  /** Another type, whose text to use. */
  messageOf?: string;
  /** What the message may refer to as `%{count}`, and `details` shows. */
  details?: ReadonlyMap<string, unknown>;
}

export interface ValidationError {
  attribute: string;
  /** A symbol's name, or with `isText` the message itself. */
  type: string;
  isText: boolean;
  details: ReadonlyMap<string, unknown>;
  /** It comes from an autosaved record. */
  nested: boolean;
  /** Its message is not that of its type. */
  isReworded?: boolean;
  message(): string;
}

export const humanAttributeName = (attribute: string): string =>
  humanize(attribute.slice(attribute.lastIndexOf(".") + 1));

export function fullMessage(attribute: string, message: string): string {
  return attribute === "base"
    ? message
    : `${humanize(attribute.replace(/\.base$/, "").replaceAll(".", "_"))} ${message}`;
}

export class ErrorList {
  entries: ValidationError[] = [];
  /** The host's own object for this list. */
  peer: unknown;
  readonly record: ModelRecord;

  constructor(record: ModelRecord) {
    this.record = record;
  }

  add(attribute: string, type: string, options: ErrorOptions = {}): ValidationError {
    const details = options.details ?? new Map();
    return this.push({
      attribute,
      type,
      isText: false,
      isReworded: (options.message ?? options.messageOf) !== undefined,
      details,
      nested: false,
      message: () => this.wording(attribute, type, options),
    });
  }

  addText(attribute: string, text: string, details: ValidationError["details"] = new Map()): ValidationError {
    return this.push({ attribute, type: text, isText: true, details, nested: false, message: () => text });
  }

  /** Takes over the error of an associated record, under `prefix.attribute`. */
  import(prefix: string, error: ValidationError): void {
    this.push({ ...error, attribute: `${prefix}.${error.attribute}`, nested: true });
  }

  removeDuplicates(): void {
    const seen = new Set<string>();
    this.entries = this.entries.filter(({ attribute, type, details }) => {
      const key = JSON.stringify([attribute, type, Array.from(details.values(), textOf)]);
      return seen.size < seen.add(key).size;
    });
  }

  fullMessages(): string[] {
    return this.entries.map((error) => fullMessage(error.attribute, error.message()));
  }

  private push(error: ValidationError): ValidationError {
    this.entries.push(error);
    return error;
  }

  private wording(attribute: string, type: string, { message, messageOf, details }: ErrorOptions): string {
    const { record } = this;
    const value = attribute === "base" ? null : record.send(attribute);
    const template = message ?? MESSAGES.get(messageOf ?? type);
    if (template === undefined)
      throw new NotCovered(`The message for :${type} would come from a locale file, which is not covered`);
    const known = new Map<string, unknown>([
      ["model", humanize(underscore(demodulize(record.model.name)))],
      ["attribute", humanAttributeName(attribute)],
      ["value", value],
      ...(details ?? []),
    ]);
    const text = typeof template === "string" ? template : template(known.get("count"));
    return text.replace(/%\{(\w+)\}/g, (_, name: string) => textOf(known.get(name)));
  }
}
