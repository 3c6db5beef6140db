/** A model's table, attributes and switches, and what it tells about itself. */
import { typeFor, UNTYPED } from "../../../active-record/attributes/types.ts";
import { demodulize, humanize, pluralize, underscore } from "../../../active-record/inflector.ts";
import { polymorphicName } from "../../../active-record/inheritance.ts";
import { type ModelSettings, withEntry } from "../../../active-record/model-settings.ts";
import { declaredReflections } from "../../../active-record/reflection/reflection.ts";
import { quoteTable } from "../../../active-record/sql/quoting.ts";
import { humanAttributeName } from "../../../active-record/validations/error-list.ts";
import {
  type MethodTable,
  method,
  methods,
  needBlock,
  RHash,
  RHost,
  type RModule,
  RProc,
  RSymbol,
  type Runtime,
  str,
  toInt,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf, modelOf } from "../bridge.ts";
import { fromRuby, namesFrom, toRuby } from "../convert.ts";
import { classOf } from "../peers.ts";
import { generatedModule } from "../record/attribute-methods.ts";
import { mayHaveAny, wrapReflection } from "../reflection.ts";

const flag = (_rt: Runtime, value: Value) => truthy(value);
const nameOrNil = (rt: Runtime, value: Value) => (value === null ? null : rt.toS(value));

/** Settings with a plain reader and writer: Rails' name, ours, and how a value is read. */
const SETTINGS: [string, keyof ModelSettings, (rt: Runtime, value: Value) => unknown][] = [
  ["inheritance_column", "inheritanceColumn", nameOrNil],
  ["locking_column", "lockingColumn", nameOrNil],
  ["implicit_order_column", "implicitOrderColumn", nameOrNil],
  ["table_name_prefix", "tablePrefix", nameOrNil],
  ["ignored_columns", "ignoredColumns", namesFrom],
  ["lock_optimistically", "locksOptimistically", flag],
  ["record_timestamps", "recordsTimestamps", flag],
  ["partial_inserts", "partialInserts", flag],
  ["belongs_to_required_by_default", "belongsToRequired", flag],
  ["has_many_inversing", "hasManyInversing", flag],
  ["automatic_scope_inversing", "automaticScopeInversing", flag],
  [
    "destroy_association_async_batch_size",
    "asyncBatchSize",
    (rt, value) => (value === null ? null : Math.max(1, toInt(rt, value))),
  ],
];

const accessors = SETTINGS.flatMap(([name, key, read]) => [
  method<RModule>(name, 0, 0, (rt, klass) => toRuby(rt, modelOf(klass).settings[key])),
  method<RModule>(`${name}=`, 1, 1, (rt, klass, [value]) => {
    const model = modelOf(klass);
    Object.assign(model.settings, { [key]: read(rt, value) });
    model.forgetLayout();
  }),
]);

const MODEL_NAME_METHODS = methods<RHost<string>>({
  "name to_s to_str": (_rt, { host }) => host,
  human: (_rt, { host }) => humanize(underscore(demodulize(host))),
  "singular param_key": (_rt, { host }) => underscore(host).replaceAll("/", "_"),
  plural: (_rt, { host }) => pluralize(underscore(host).replaceAll("/", "_")),
  element: (_rt, { host }) => underscore(demodulize(host)),
  "== 1": (rt, { host }, [other]) => host === rt.toS(other),
});

export const SETTING_METHODS: MethodTable = new Map([
  ...accessors.map((accessor) => [accessor.name, accessor] as const),
  ...methods<RModule>({
    "private: inherited 1": (rt, parent, [klass]) => {
      const subclass = klass as RModule;
      if (subclass.name === null) return;
      const bridge = bridgeOf(rt);
      const model = bridge.database.define(subclass.name, modelOf(parent));
      model.at = subclass.site?.range ?? rt.at;
      bridge.link(subclass, model);
      generatedModule(model);
    },
    table_name: (_rt, klass) => modelOf(klass).tableName || null,
    quoted_table_name: (_rt, klass) => quoteTable(modelOf(klass).tableName),
    "table_name= 1": (rt, klass, [name]) => {
      modelOf(klass).tableName = rt.toS(name);
    },
    primary_key: (_rt, klass) => modelOf(klass).primaryKey,
    "primary_key= 1": (rt, klass, [name]) => {
      if (Array.isArray(name)) throw unsupported("A composite primary key");
      modelOf(klass).primaryKey = nameOrNil(rt, name);
    },
    "abstract_class abstract_class?": (_rt, klass) => modelOf(klass).abstract,
    "abstract_class= 1": (_rt, klass, [value]) => {
      modelOf(klass).abstract = value === true;
    },
    primary_abstract_class: (_rt, klass) => {
      modelOf(klass).abstract = true;
    },
    "attribute 1..2 default: ...": (rt, klass, [given, typeName], _block, keywords) => {
      const model = modelOf(klass);
      const name = rt.toS(given);
      const type = typeName instanceof RSymbol ? typeFor(typeName.name) : undefined;
      if (typeName !== undefined && (!type || type === UNTYPED))
        throw unsupported(`The attribute type ${rt.inspect(typeName)}`);
      const [earlier, fallback] = [model.settings.attributes.get(name), keywords.get("default")];
      const read = () => fromRuby(rt, fallback instanceof RProc ? fallback.call() : (fallback ?? null));
      const declaration = { type: type ?? earlier?.type, default: fallback === undefined ? earlier?.default : read };
      model.settings.attributes = withEntry(model.settings.attributes, name, declaration);
      model.forgetLayout();
    },
    "alias_attribute 2": (rt, klass, [alias, name]) => {
      const model = modelOf(klass);
      model.settings.aliases = withEntry(model.settings.aliases, rt.toS(alias), rt.toS(name));
      model.forgetLayout();
    },
    "attr_readonly 0..": (rt, klass, names) => {
      const { settings } = modelOf(klass);
      settings.readonlyAttributes = [...settings.readonlyAttributes, ...namesFrom(rt, names)];
    },
    reset_column_information: (_rt, klass) => modelOf(klass).forgetLayout(),
    column_names: (_rt, klass) => [...modelOf(klass).layout.columns.keys()].map(str),
    attribute_names: (_rt, klass) => [...modelOf(klass).layout.types.keys()].map(str),
    "has_attribute? 1": (rt, klass, [name]) => modelOf(klass).layout.types.has(rt.toS(name)),
    "table_exists?": (rt, klass) => bridgeOf(rt).database.columnsOf(modelOf(klass).tableName) !== null,
    base_class: (_rt, klass) => classOf(modelOf(klass).baseClass),
    sti_name: (_rt, klass) => modelOf(klass).name,
    polymorphic_name: (_rt, klass) => polymorphicName(modelOf(klass)),
    model_name: (rt, klass) =>
      new RHost(
        rt.defineClass("ActiveModel::Name", { methods: MODEL_NAME_METHODS, mayHave: mayHaveAny }),
        modelOf(klass).name,
      ),
    "human_attribute_name 1..2": (rt, _klass, [name]) => humanAttributeName(rt.toS(name)),
    inspect: (rt, klass) => {
      const model = bridgeOf(rt).modelFor(klass);
      if (!model?.superclass) return klass.displayName;
      if (model.abstract) return `${model.name}(abstract)`;
      if (!model.database.columnsOf(model.tableName)) return `${model.name}(Table doesn't exist)`;
      return `${model.name}(${Array.from(model.layout.types, ([name, type]) => `${name}: ${type.name}`).join(", ")})`;
    },

    "reflect_on_association 1": (rt, klass, [name]) => {
      const reflection = declaredReflections(modelOf(klass)).find((one) => one.name === toName(rt, name));
      return reflection && wrapReflection(rt, reflection);
    },
    "reflect_on_all_associations 0..1": (rt, klass, [macro = null]) =>
      declaredReflections(modelOf(klass))
        .filter((one) => macro === null || one.macro === toName(rt, macro))
        .map((one) => wrapReflection(rt, one)),
    reflections: (rt, klass) =>
      new RHash(declaredReflections(modelOf(klass)).map((one) => [str(one.name), wrapReflection(rt, one)])),
    no_touching: (rt, klass, _args, block) => {
      const model = modelOf(klass);
      model.database.untouchable.push(model);
      try {
        return needBlock(rt, block).call();
      } finally {
        model.database.untouchable.pop();
      }
    },
    "uncached 0..1": (rt, _klass, _args, block) => needBlock(rt, block).call(),
    logger: () => null,
    "logger= 1": () => null,
  }),
]);
