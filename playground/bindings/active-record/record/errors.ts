/** `record.errors`, and each error in it. */
import { sameValue } from "../../../active-record/attributes/values.ts";
import {
  type ErrorList,
  type ErrorOptions,
  fullMessage,
  type ValidationError,
} from "../../../active-record/validations/error-list.ts";
import {
  methods,
  RHash,
  RHost,
  RProc,
  RString,
  RSymbol,
  type Runtime,
  splitOptions,
  str,
  sym,
  toName,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { fromRuby, toRuby } from "../convert.ts";
import { wrapRecord } from "../peers.ts";

type RErrors = RHost<ErrorList>;
type RError = RHost<ValidationError>;

export function wrapErrors(rt: Runtime, errors: ErrorList): RErrors {
  errors.peer ??= new RHost(rt.classNamed("ActiveModel::Errors"), errors);
  return errors.peer as RErrors;
}

const wrapError = (rt: Runtime, error: ValidationError) => new RHost(rt.classNamed("ActiveModel::Error"), error);
const typeOf = ({ type, isText }: ValidationError) => (isText ? str(type) : sym(type));
const messageOf = (error: ValidationError) => str(error.message());
const fullMessageOf = (error: ValidationError) => str(fullMessage(error.attribute, error.message()));
const optionPairs = (rt: Runtime, { details }: ValidationError) =>
  Array.from(details, ([name, value]) => [sym(name), toRuby(rt, value)] as const);
const detailsOf = (rt: Runtime, error: ValidationError) =>
  new RHash([[sym("error"), typeOf(error)], ...optionPairs(rt, error)]);

const NOT_DETAILS = ["message", "if", "unless", "on", "allow_nil", "allow_blank", "strict"];

/** The `message:` and the further options of `errors.add` or of a validation. */
export function errorOptions(rt: Runtime, errors: ErrorList, options: RHash): ErrorOptions {
  if (options.option("strict")) throw unsupported("A strict validation");
  const pairs = options.pairs().map(([key, value]) => [toName(rt, key), fromRuby(rt, value)] as const);
  const details = new Map(pairs.filter(([name]) => !NOT_DETAILS.includes(name)));
  const given = options.option("message") ?? null;
  const message = given instanceof RProc ? given.call(wrapRecord(errors.record), options) : given;
  if (message instanceof RSymbol) return { messageOf: message.name, details };
  return { message: message === null ? undefined : rt.toS(message), details };
}

function matching(rt: Runtime, { host }: RErrors, args: Value[]): ValidationError[] {
  const [[attribute = null, type = null], options] = splitOptions(args);
  const wanted = [...(errorOptions(rt, host, options).details ?? [])];
  return host.entries.filter(
    (error) =>
      error.attribute === toName(rt, attribute) &&
      (type === null || (error.type === toName(rt, type) && error.isText === type instanceof RString)) &&
      wanted.every(([name, value]) => sameValue(error.details.get(name), value)),
  );
}

function byAttribute({ host }: RErrors, show: (error: ValidationError) => Value, fallback: Value = null): RHash {
  const hash = new RHash();
  for (const error of host.entries) {
    const earlier = hash.get(sym(error.attribute));
    hash.set(sym(error.attribute), [...(Array.isArray(earlier) ? earlier : []), show(error)]);
  }
  hash.defaultValue = fallback;
  return hash;
}

function wasAdded(rt: Runtime, self: RErrors, args: Value[], exactly: boolean): boolean {
  const [[attribute = null, type = sym("invalid")], options] = splitOptions(args);
  if (type instanceof RString) return matching(rt, self, [attribute]).some((error) => error.message() === type.value);
  return matching(rt, self, [attribute, type, options]).some(
    ({ details }) => !exactly || details.size === options.size,
  );
}

const objects = (rt: Runtime, { host }: RErrors) => host.entries.map((error) => wrapError(rt, error));

const ERRORS_METHODS = methods<RErrors>({
  "add 1..3": (rt, { host }, args) => {
    const [[attribute = null, given = sym("invalid")], options] = splitOptions(args);
    const type = given instanceof RProc ? given.call(wrapRecord(host.record), options) : (given ?? sym("invalid"));
    const [name, parsed] = [toName(rt, attribute), errorOptions(rt, host, options)];
    if (type instanceof RSymbol) return wrapError(rt, host.add(name, type.name, parsed));
    if (!(type instanceof RString)) throw unsupported("An error whose message is not a string");
    return wrapError(rt, host.addText(name, type.value, parsed.details));
  },
  "[] messages_for 1": (rt, self, args) => matching(rt, self, args).map(messageOf),
  "full_messages_for 1": (rt, self, args) => matching(rt, self, args).map(fullMessageOf),
  "where 1..3": (rt, self, args) => matching(rt, self, args).map((error) => wrapError(rt, error)),
  "include? key? has_key? 1": (rt, self, args) => matching(rt, self, args).length > 0,
  "added? 1..3": (rt, self, args) => wasAdded(rt, self, args, true),
  "of_kind? 1..2": (rt, self, args) => wasAdded(rt, self, args, false),
  "delete 1..3": (rt, self, args) => {
    const removed = matching(rt, self, args);
    self.host.entries = self.host.entries.filter((error) => !removed.includes(error));
    return removed.length ? removed.map(messageOf) : null;
  },
  "full_messages to_a": (_rt, { host }) => host.fullMessages().map(str),
  "full_message 2": (rt, _self, [attribute, message]) => fullMessage(toName(rt, attribute), rt.toS(message)),
  messages: (_rt, self) => byAttribute(self, messageOf, []),
  "to_hash as_json 0..1": (_rt, self, [full]) => byAttribute(self, full === true ? fullMessageOf : messageOf),
  details: (rt, self) => byAttribute(self, (error) => detailsOf(rt, error), []),
  attribute_names: (_rt, self) => byAttribute(self, typeOf).keys(),
  "objects errors": objects,
  each: (rt, self, _args, block) => rt.send(objects(rt, self), "each", [], block),
  size: (_rt, { host }) => host.entries.length,
  "empty?": (_rt, { host }) => host.entries.length === 0,
  clear: (_rt, { host }) => {
    host.entries = [];
    return [];
  },
  "merge! 1": (_rt, { host }, [other]) => {
    if (other instanceof RHost && other.host !== host) host.entries.push(...(other.host as ErrorList).entries);
  },
  inspect: (rt, self) => `#<ActiveModel::Errors ${rt.inspect(objects(rt, self))}>`,
});

const ERROR_METHODS = methods<RError>({
  attribute: (_rt, { host }) => sym(host.attribute),
  "type raw_type": (_rt, { host }) => typeOf(host),
  message: (_rt, { host }) => messageOf(host),
  full_message: (_rt, { host }) => fullMessageOf(host),
  "details detail": (rt, { host }) => detailsOf(rt, host),
  inspect: (rt, { host }) => {
    if (host.isReworded) throw unsupported("Inspecting an error that has a message of its own");
    const options = new RHash(optionPairs(rt, host));
    const kind = host.nested ? "ActiveRecord::Associations::NestedError" : "ActiveModel::Error";
    return `#<${kind} attribute=${host.attribute}, type=${host.type}, options=${rt.inspect(options)}>`;
  },
});

const UNCOVERED =
  "copy! import generate_message group_by_attribute uniq! base options match? strict_match? inner_error".split(" ");

export function installErrorList(rt: Runtime): void {
  const mayHave = (name: string) => UNCOVERED.includes(name);
  const include = [rt.classNamed("Enumerable")];
  rt.autoload("ActiveModel::Errors", () =>
    rt.defineClass("ActiveModel::Errors", { methods: ERRORS_METHODS, include, mayHave }),
  );
  rt.autoload("ActiveModel::Error", () => rt.defineClass("ActiveModel::Error", { methods: ERROR_METHODS, mayHave }));
}
