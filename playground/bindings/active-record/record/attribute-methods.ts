/** `title`, `title=`, `title?`, `title_was` and the rest, for each attribute of a model. */
import type { AttributeSet } from "../../../active-record/attributes/attribute-set.ts";
import type { Layout } from "../../../active-record/attributes/layout.ts";
import { isOpaque } from "../../../active-record/attributes/types.ts";
import { isBlank, Json, sameValue } from "../../../active-record/attributes/values.ts";
import type { Model } from "../../../active-record/model.ts";
import type { ModelRecord } from "../../../active-record/record/record.ts";
import {
  type Method,
  method,
  type NativeResult,
  RHash,
  RModule,
  RString,
  type Runtime,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf } from "../bridge.ts";
import { fromRuby, toRuby } from "../convert.ts";
import { classOf, type RRecord } from "../peers.ts";
import { recordHas } from "../rails-names.ts";

const generatedModules = new WeakMap<Model, RModule>();
const definedFor = new WeakMap<Model, Layout>();

/** Holds the methods that Rails generates, just above the class, so that the reader's own can call `super`. */
export function generatedModule(model: Model): RModule {
  let module = generatedModules.get(model);
  if (!module) {
    const klass = classOf(model);
    module = new RModule(klass.runtime, "module");
    module.name = `${model.name}::GeneratedAssociationMethods`;
    klass.include(module);
    generatedModules.set(model, module);
  }
  return module;
}

/** The attribute follows the Ruby object from here on, so that a change in place is saved. */
function readDocument(rt: Runtime, { attributes }: ModelRecord, name: string, stored: Json): Value {
  const document = (stored.peer as Value | undefined) ?? toRuby(rt, stored);
  if (attributes.frozen) return document;
  const encode = () => rt.toS(rt.send(document, "to_json"));
  if (!attributes.isChanged(name)) {
    const text = encode();
    attributes.set(name, new Json(() => text));
    attributes.clearChange(name);
  }
  attributes.set(name, Object.assign(new Json(encode), { peer: document }));
  return document;
}

export function readAttribute(rt: Runtime, record: ModelRecord, name: string): Value {
  const stored = record.fetch(name);
  const type = record.model.layout.typeOf(name);
  if (stored instanceof Json) return readDocument(rt, record, name, stored);
  if (stored !== null && isOpaque(type)) throw unsupported(`Reading a ${type.name} column`);
  const value = toRuby(rt, stored);
  if (value instanceof RString) value.onChange = (text) => record.attributes.set(name, text);
  return value;
}

export function queryAttribute(rt: Runtime, self: RRecord, name: string): boolean {
  const value = fromRuby(rt, rt.send(self, name));
  return !isBlank(value) && (typeof value === "string" || Number(String(value)) !== 0);
}

export function generatedWriter(
  rt: Runtime,
  name: string,
  write: (record: ModelRecord, value: unknown) => unknown,
): Method {
  const writer = method<RRecord>(`${name}=`, 1, 1, (_rt, self, [value]) => {
    write(self.host, fromRuby(rt, value));
    return value;
  });
  bridgeOf(rt).generatedWriters.add(writer);
  return writer;
}

export function defineAttributeMethods(model: Model): void {
  const { layout } = model;
  if (definedFor.get(model) === layout) return;
  const klass = classOf(model);
  const rt = klass.runtime;
  const module = generatedModule(model);
  if (model.superclass && !model.superclass.abstract) defineAttributeMethods(model.superclass);
  const add = (made: Method) => {
    const inherited = klass.superclass?.findMethod(made.name);
    const taken =
      inherited && (inherited.site !== null || (inherited.visibility === "public" && model.baseClass !== model));
    if (!taken && !module.ownMethod(made.name)) module.addMethod(made);
  };
  const names = [...layout.types.keys()].map((name) => [name, name] as const);
  for (const [given, name] of [...names, ...model.settings.aliases]) {
    if (given === "id") continue;
    if (isDangerous(given)) {
      throw rt.error(
        "ActiveRecord::DangerousAttributeError",
        `${given} is defined by Active Record. Check to make sure that you don't have an attribute or method with the same name.`,
      );
    }
    add(method<RRecord>(given, 0, 0, (_rt, self) => readAttribute(rt, self.host, name)));
    add(generatedWriter(rt, given, (record, value) => record.set(name, value)));
    add(method<RRecord>(`${given}?`, 0, 0, (_rt, self) => queryAttribute(rt, self, name)));
  }
  definedFor.set(model, layout);
}

export const isDangerous = (name: string): boolean =>
  recordHas(name) || ["__id__", "dup", "freeze", "frozen?", "hash", "class", "clone"].includes(name);

type Dirty = (rt: Runtime, record: ModelRecord, name: string, options: Value | undefined) => NativeResult;

function changed(rt: Runtime, set: AttributeSet | null, record: ModelRecord, name: string, options: Value | undefined) {
  const matches = (key: string, value: unknown) => {
    const wanted = options instanceof RHash ? options.option(key) : undefined;
    return wanted === undefined || sameValue(record.model.layout.typeOf(name).cast(fromRuby(rt, wanted)), value);
  };
  if (!set?.isChanged(name)) return false;
  return matches("from", set.original(name)) && matches("to", set.get(name));
}

const change = (rt: Runtime, set: AttributeSet | null, name: string) =>
  set?.isChanged(name) ? toRuby(rt, [set.original(name), set.get(name)]) : null;

const pendingChanged: Dirty = (rt, record, name, options) => changed(rt, record.attributes, record, name, options);
const savedChanged: Dirty = (rt, record, name, options) => changed(rt, record.lastSave, record, name, options);
const pendingChange: Dirty = (rt, record, name) => change(rt, record.attributes, name);
const savedChange: Dirty = (rt, record, name) => change(rt, record.lastSave, name);
const was: Dirty = (rt, record, name) => toRuby(rt, record.attributes.original(name));
const wasBeforeSave: Dirty = (rt, record, name) => toRuby(rt, record.lastSave?.original(name));

/** By pattern, with `%` for the attribute's name. With `attribute` in its place, the name is the first argument. */
export const DIRTY_METHODS: [pattern: string, body: Dirty][] = [
  ["%_previously_changed?", savedChanged],
  ["%_changed?", pendingChanged],
  ["will_save_change_to_%?", pendingChanged],
  ["saved_change_to_%?", savedChanged],
  ["saved_change_to_%", savedChange],
  ["clear_%_change", (_rt, record, name) => record.attributes.clearChange(name)],
  ["%_previous_change", savedChange],
  ["%_change", pendingChange],
  ["%_change_to_be_saved", pendingChange],
  ["%_previously_was", wasBeforeSave],
  ["%_was", was],
  ["%_in_database", was],
  ["%_before_last_save", wasBeforeSave],
  ["%_before_type_cast", (rt, record, name) => toRuby(rt, beforeTypeCast(record, name))],
  ["%_for_database", (rt, record, name) => toRuby(rt, record.model.layout.typeOf(name).serialize(record.get(name)))],
  ["restore_%!", (_rt, record, name) => record.attributes.set(name, record.attributes.original(name))],
  ["%_will_change!", refuse],
  ["%_came_from_user?", refuse],
];

function refuse(): never {
  throw unsupported("This kind of dirty tracking");
}

function beforeTypeCast(record: ModelRecord, name: string): unknown {
  const type = record.model.layout.typeOf(name);
  if (record.attributes.isChanged(name)) return record.attributes.beforeTypeCast(name);
  const stored = type.serialize(record.get(name));
  return typeof stored === "boolean"
    ? Number(stored)
    : ["datetime", "date"].includes(type.name) && stored
      ? String(stored)
      : stored;
}

/** What a method that no module defines would do, where its name is that of an attribute with an affix. */
export function dirtyMethodFor(
  record: ModelRecord,
  called: string,
): ((rt: Runtime, options?: Value) => NativeResult) | null {
  const { layout, settings } = record.model;
  if (record.attributes.holds(called)) return (rt) => readAttribute(rt, record, called);
  for (const [pattern, body] of DIRTY_METHODS) {
    const [prefix = "", suffix = ""] = pattern.split("%");
    if (!called.startsWith(prefix) || !called.endsWith(suffix)) continue;
    const given = called.slice(prefix.length, called.length - suffix.length);
    const name = settings.aliases.get(given) ?? given;
    if (layout.types.has(name)) return (rt, options) => body(rt, record, name, options);
  }
  return null;
}
