import { typeName } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { RModule } from "../module.ts";
import type { Method, Visibility } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { isFrozen, sym, type Value } from "../values.ts";

const ALWAYS_PRIVATE = new Set([
  "initialize",
  "initialize_copy",
  "initialize_dup",
  "initialize_clone",
  "respond_to_missing?",
]);

/** The evaluator never calls these hooks, so defining one must not pass unnoticed. */
const UNCALLED_HOOKS = new Set(["singleton_method_added", "method_removed", "method_undefined", "const_added"]);

export function addReaderMethod(owner: RModule, method: Method, visibility: Visibility | "module_function"): void {
  const rt = owner.runtime;
  const { name } = method;
  const singleton = owner.kind === "singleton";
  if (UNCALLED_HOOKS.has(name)) throw rt.translate(unsupported(`The hook \`${name}\``));
  if (isFrozen(singleton ? owner.attached : owner)) {
    const what = singleton ? `object: ${rt.toS(owner.attached)}` : `${owner.kind}: ${owner.displayName}`;
    throw rt.error("FrozenError", `can't modify frozen ${what}`);
  }
  rt.budget.charge(20);
  const hidden = visibility === "module_function" || (ALWAYS_PRIVATE.has(name) && !singleton);
  owner.addMethod({ ...method, visibility: hidden ? "private" : visibility });
  if (visibility === "module_function") owner.singleton.addMethod(method);
  if (!singleton && owner.singleton.ancestors.some((module) => module.ownMethod("method_added")?.site)) {
    rt.send(owner, "method_added", [sym(name)]);
  }
}

/** The instance method that `alias`, `private` and their like refer to. */
export function existingMethod(module: RModule, name: string): Method {
  const rt = module.runtime;
  const method = module.findMethod(name) ?? (module.kind === "module" ? rt.object.findMethod(name) : null);
  if (method) return method;
  const message = `undefined method \`${name}' for ${module.builtin.toLowerCase()} \`${module.displayName}'`;
  throw rt.error("NameError", message, { name: sym(name), receiver: module });
}

export function aliasMethod(module: RModule, alias: string, original: string): void {
  module.runtime.budget.charge(10);
  module.addMethod(existingMethod(module, original), alias);
}

export function undefineMethod(module: RModule, name: string): void {
  existingMethod(module, name);
  module.undefineMethod(name);
}

export function setVisibility(module: RModule, name: string, visibility: Visibility): void {
  const method = existingMethod(module, name);
  if (method.visibility === visibility) return;
  const own = module.ownMethod(name);
  // An inherited method is not copied: the ancestor's may yet be replaced.
  const invoke: Method["invoke"] = (rt, self, args, block) => rt.sendSuper(module, self, name, args, block);
  module.addMethod(own ? { ...own, visibility } : { ...method, visibility, invoke }, name);
}

/** Runs no hook and gives no name. */
export function makeSubclass(rt: Runtime, superclass: Value): RModule {
  if (!(superclass instanceof RModule) || superclass.kind === "module") {
    const given = superclass === null || typeof superclass === "boolean" ? "" : "an instance of ";
    throw rt.error("TypeError", `superclass must be an instance of Class (given ${given}${typeName(rt, superclass)})`);
  }
  if (superclass.kind === "singleton") throw rt.error("TypeError", "can't make subclass of singleton class");
  if (superclass === rt.classNamed("Class")) throw rt.error("TypeError", "can't make subclass of Class");
  rt.budget.charge(40);
  return new RModule(rt, "class", superclass);
}
