import {
  type Keywords,
  method,
  methods,
  type NativeBody,
  RBasic,
  type RModule,
  type Runtime,
  setIvar,
  str,
  sym,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { addGenerated } from "./delegation.ts";

/** An option that is true unless it, or `instance_accessor`, says otherwise. */
function wants(keywords: Keywords, option: string): boolean {
  const choice = keywords.has(option) ? keywords.get(option) : keywords.get("instance_accessor");
  return choice === undefined || truthy(choice);
}

/** A subclass sees its parent's value until it assigns its own. */
function classAttribute(rt: Runtime, owner: RModule, name: string, keywords: Keywords): void {
  const values = new Map([[owner, keywords.get("default") ?? null]]);
  const inherited = (klass: RModule | null): Value =>
    !klass ? null : values.has(klass) ? (values.get(klass) ?? null) : inherited(klass.superclass);
  const predicate = method(`${name}?`, 0, 0, (_rt, self) => truthy(rt.send(self, name)));
  const hasPredicate = keywords.get("instance_predicate") !== false;

  addGenerated(
    rt,
    owner.singleton,
    method<RModule>(name, 0, 0, (_rt, self) => inherited(self)),
  );
  addGenerated(
    rt,
    owner.singleton,
    method<RModule>(`${name}=`, 1, 1, (_rt, self, [value]) => values.set(self, value).get(self)),
  );
  if (hasPredicate) addGenerated(rt, owner.singleton, predicate);
  if (wants(keywords, "instance_reader")) {
    const read = (self: Value) =>
      self instanceof RBasic && self.ivars?.has(`@${name}`) ? self.ivar(`@${name}`) : rt.send(rt.classOf(self), name);
    addGenerated(
      rt,
      owner,
      method(name, 0, 0, (_rt, self) => read(self)),
    );
    if (hasPredicate) addGenerated(rt, owner, predicate);
  }
  if (wants(keywords, "instance_writer")) {
    addGenerated(
      rt,
      owner,
      method(`${name}=`, 1, 1, (_rt, self, [value]) => setIvar(rt, self, `@${name}`, value)),
    );
  }
}

export const CLASS_ATTRIBUTES = methods<RModule>({
  "class_attribute 0.. instance_accessor: instance_reader: instance_writer: instance_predicate: default:": (
    rt,
    self,
    names,
    _block,
    keywords,
  ) => {
    if (self.kind === "singleton") throw unsupported("`class_attribute` on a singleton class");
    for (const name of names) classAttribute(rt, self, toName(rt, name), keywords);
  },
  descendants: function descendants(rt, self): Value[] {
    const subclasses = rt.send(self, "subclasses");
    const children = Array.isArray(subclasses) ? subclasses : [];
    return children.concat(children.flatMap((child) => rt.send(child, "descendants")));
  },
});

const moduleAttribute =
  (reads: boolean, writes: boolean): NativeBody<RModule> =>
  (rt, owner, names, block, keywords) => {
    if (owner.kind === "singleton")
      throw rt.error("TypeError", "module attributes should be defined directly on class, not singleton");
    for (const name of names.map((given) => toName(rt, given))) {
      const variable = sym(`@@${name}`);
      const write = (value: Value) => rt.send(owner, "class_variable_set", [variable, value]);
      const accessors = [
        {
          made: reads,
          option: "instance_reader",
          accessor: method(name, 0, 0, () => rt.send(owner, "class_variable_get", [variable])),
        },
        {
          made: writes,
          option: "instance_writer",
          accessor: method(`${name}=`, 1, 1, (_rt, _self, [value]) => write(value)),
        },
      ];
      for (const { option, accessor } of accessors.filter(({ made }) => made)) {
        addGenerated(rt, owner.singleton, accessor);
        if (wants(keywords, option) && wants(keywords, "instance_accessor")) addGenerated(rt, owner, accessor);
      }
      const initial = keywords.get("default") ?? block?.call() ?? null;
      if (initial !== null || !truthy(rt.send(owner, "class_variable_defined?", [variable]))) write(initial);
    }
  };

const OPTIONS = "0.. instance_reader: instance_writer: instance_accessor: default:";

function parentName(self: RModule): string | null {
  const separator = self.name?.lastIndexOf("::") ?? -1;
  return self.name && separator > 0 ? self.name.slice(0, separator) : null;
}

export const MODULE_ATTRIBUTES = methods<RModule>({
  [`mattr_reader cattr_reader ${OPTIONS}`]: moduleAttribute(true, false),
  [`mattr_writer cattr_writer ${OPTIONS}`]: moduleAttribute(false, true),
  [`mattr_accessor cattr_accessor ${OPTIONS}`]: moduleAttribute(true, true),
  "anonymous?": (_rt, self) => self.name === null,
  module_parent_name: (_rt, self) => parentName(self),
  module_parent: (rt, self) => rt.send(str(parentName(self) ?? "Object"), "constantize"),
});
