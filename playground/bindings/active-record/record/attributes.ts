/** A record as a bundle of attributes: reading, assigning, comparing and showing it. */
import { Day, Instant, isBlank, textOf } from "../../../active-record/attributes/values.ts";
import { sameRecord } from "../../../active-record/record/identity.ts";
import { duplicate } from "../../../active-record/record/instantiation.ts";
import { ModelRecord } from "../../../active-record/record/record.ts";
import { printerOf } from "../../../ruby/core/pretty-print.ts";
import {
  type MethodTable,
  method,
  methods,
  noMethodError,
  RHash,
  RHost,
  type Runtime,
  str,
  toName,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { attributesFrom, fromRuby, namesFrom, notAHash, stringHash, toRuby } from "../convert.ts";
import { type RRecord, wrapRecord } from "../peers.ts";
import { indifferentHash } from "../support-values.ts";
import { DIRTY_METHODS, dirtyMethodFor, queryAttribute, readAttribute } from "./attribute-methods.ts";

function attributeName(rt: Runtime, { model }: ModelRecord, given: Value): string {
  const name = rt.toS(given);
  return name === "id" ? (model.primaryKey ?? name) : (model.settings.aliases.get(name) ?? name);
}

function inspectAttribute(rt: Runtime, record: ModelRecord, name: string): string {
  const value = record.get(name);
  if (value instanceof Day) return `"${value}"`;
  if (value instanceof Instant) {
    const [seconds, fraction = ""] = String(value).split(".");
    return `"${seconds}.${fraction.padEnd(9, "0")} +0000"`;
  }
  const characters = typeof value === "string" ? [...value] : [];
  return rt.inspect(characters.length > 50 ? str(`${characters.slice(0, 50).join("")}...`) : toRuby(rt, value));
}

const shownAttributes = (rt: Runtime, record: ModelRecord) =>
  record.attributes.names().map((name) => [name, inspectAttribute(rt, record, name)] as const);

const changesHash = (rt: Runtime, changes: Iterable<readonly [string, unknown]> = []) =>
  indifferentHash(rt, stringHash(rt, changes));

const allAttributes = (rt: Runtime, record: ModelRecord) =>
  new RHash(record.attributes.names().map((name) => [str(name), readAttribute(rt, record, name)]));

export const recordIn = (value: Value | undefined): ModelRecord | null =>
  value instanceof RHost && value.host instanceof ModelRecord ? value.host : null;

export const ATTRIBUTE_METHODS = methods<RRecord>({
  id: (rt, { host }) => toRuby(rt, host.fetch(host.model.keyName)),
  "id= 1": (rt, { host }, [id]) => host.set(host.model.primaryKey ?? "id", fromRuby(rt, id)),
  "id?": (rt, self) => queryAttribute(rt, self, "id"),
  "id_was id_in_database": (rt, { host }) => toRuby(rt, host.attributes.original(host.model.keyName)),
  to_param: (_rt, { host }) => (host.id === null ? null : textOf(host.id)),
  to_key: (rt, { host }) => (host.id === null ? null : [toRuby(rt, host.id)]),
  "[] 1": (rt, { host }, [name]) => readAttribute(rt, host, attributeName(rt, host, name)),
  "read_attribute _read_attribute 1": (rt, { host }, [given]) => {
    const name = attributeName(rt, host, given);
    return host.attributes.holds(name) ? readAttribute(rt, host, name) : null;
  },
  "[]= write_attribute _write_attribute 2": (rt, { host }, [name, value]) => {
    host.set(attributeName(rt, host, name), fromRuby(rt, value));
    return value;
  },
  "assign_attributes attributes= 1": (rt, { host }, [attributes]) => {
    if (attributes === null) throw notAHash(rt, attributes);
    host.assign(attributesFrom(rt, attributes));
  },
  attributes: (rt, { host }) => allAttributes(rt, host),
  attribute_names: (_rt, { host }) => host.attributes.names().map(str),
  "has_attribute? 1": (rt, { host }, [name]) => host.attributes.has(attributeName(rt, host, name)),
  "attribute_present? 1": (rt, { host }, [name]) => {
    const value = host.get(attributeName(rt, host, name));
    return value === false || (typeof value === "string" ? value !== "" : !isBlank(value));
  },
  "slice 0..": (rt, self, names) =>
    indifferentHash(rt, new RHash(namesFrom(rt, names).map((name) => [str(name), rt.send(self, name)]))),
  "values_at 0..": (rt, self, names) => namesFrom(rt, names).map((name) => rt.send(self, name)),

  "changed? has_changes_to_save?": (_rt, { host }) => host.hasChanges,
  "changed changed_attribute_names_to_save": (_rt, { host }) => host.attributes.changedNames().map(str),
  "changes changes_to_save": (rt, { host }) => changesHash(rt, host.attributes.changes()),
  "changed_attributes attributes_in_database": (rt, { host }) =>
    changesHash(
      rt,
      Array.from(host.attributes.changes(), ([name, [before]]) => [name, before] as const),
    ),
  "saved_changes previous_changes": (rt, { host }) => changesHash(rt, host.lastSave?.changes()),
  "saved_changes?": (_rt, { host }) => Boolean(host.lastSave?.changedNames().length),

  "== eql? 1": (_rt, { host }, [other]) => sameRecord(host, recordIn(other)),
  hash: (rt, self) =>
    self.host.id === null
      ? rt.identities.objectId(self)
      : rt.identities.hashCode([rt.classOf(self), toRuby(rt, self.host.id)]),
  "<=> 1": (rt, self, [other]) =>
    rt.isA(other, rt.classOf(self)) ? rt.send(rt.send(self, "to_key"), "<=>", [rt.send(other, "to_key")]) : null,
  "frozen?": (_rt, { host }) => host.attributes.frozen,
  freeze: (_rt, self) => {
    self.host.attributes.frozen = true;
    return self;
  },
  dup: (_rt, { host }) => wrapRecord(duplicate(host)),
  clone: () => {
    throw unsupported("`clone` on a record");
  },
  "private: to_ary": () => null,
  "present?": () => true,
  "blank?": () => false,
  inspect: (rt, { host }) =>
    `#<${host.model.name} ${shownAttributes(rt, host)
      .map(([name, text]) => `${name}: ${text}`)
      .join(", ")}>`,
  "pretty_print 1": (rt, self, [handle]) => {
    const printer = printerOf(handle);
    if (rt.findMethod(self, "inspect")?.site) return printer.text(rt.inspect(self));
    printer.group(1, rt.identities.label(self).slice(0, -1), ">", () => {
      for (const [index, [name, text]] of shownAttributes(rt, self.host).entries()) {
        if (index > 0) printer.text(",");
        printer.breakable();
        printer.group(1, `${name}:`, "", () => {
          printer.breakable();
          printer.text(text);
        });
      }
    });
  },
  "as_json 0..1": (rt, { host }, [given]) => {
    const keywords = new Map(
      (given instanceof RHash ? given.pairs() : []).map(([key, value]) => [toName(rt, key), value]),
    );
    if ([...keywords.keys()].some((key) => key !== "only" && key !== "except"))
      throw unsupported("This option of `as_json`");
    const [only, except] = [keywords.get("only"), namesFrom(rt, keywords.get("except"))];
    const names = host.attributes.names();
    const shown =
      only === undefined
        ? names.filter((name) => !except.includes(name))
        : namesFrom(rt, only).filter((name) => names.includes(name));
    return rt.send(new RHash(shown.map((name) => [str(name), readAttribute(rt, host, name)])), "as_json");
  },
  model_name: (rt, self) => rt.send(rt.classOf(self), "model_name"),
  logger: (rt, self) => rt.send(rt.classOf(self), "logger"),

  "private: method_missing 1..": (rt, self, [name, options]) => {
    const body = dirtyMethodFor(self.host, toName(rt, name));
    if (!body) throw noMethodError(rt, self, toName(rt, name));
    return body(rt, options);
  },
  "private: respond_to_missing? 2": (rt, { host }, [name]) => dirtyMethodFor(host, toName(rt, name)) !== null,
});

/** `attribute_changed?(:title)` and its like. */
export const NAMED_DIRTY_METHODS: MethodTable = new Map(
  DIRTY_METHODS.map(([pattern, body]) => {
    const name = pattern.replace("%", "attribute");
    return [
      name,
      method<RRecord>(name, 1, 2, (rt, { host }, [given, options]) =>
        body(rt, host, attributeName(rt, host, given), options),
      ),
    ];
  }),
);
