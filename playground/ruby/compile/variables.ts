import * as N from "@ruby/prism/src/nodes.js";
import {
  findConstant,
  getConstant,
  isConstantDefined,
  lexicalPath,
  type Nesting,
  qualifiedName,
  searchPath,
  setConstant,
  toModule,
} from "../constants.ts";
import { mutable, setIvar } from "../convert.ts";
import { classVariableHolder, getClassVariable, setClassVariable } from "../core/class-variables.ts";
import { RMatch } from "../core/regexp/values.ts";
import { unsupported } from "../errors.ts";
import type { RModule } from "../module.ts";
import type { Runtime } from "../runtime.ts";
import { RBasic, str, type Value } from "../values.ts";
import { type Compiler, type Located, rule } from "./compiler.ts";
import type { Code, Frame } from "./frame.ts";

/** Something that can be read and assigned. */
export interface Variable {
  get: Code;
  set(frame: Frame, value: Value): void;
  isSet(frame: Frame): boolean;
}

export type Named = Located & { name: string };

export function localVariable(c: Compiler, { name }: { name: string }): Variable {
  const { depth, slot } = c.resolve(name);
  return {
    get: c.readLocal(name),
    set(frame, value) {
      frame.up(depth).locals[slot] = value;
    },
    isSet: () => true,
  };
}

export function instanceVariable(c: Compiler, node: Named): Variable {
  const [{ name }, site] = [node, c.site(node)];
  return {
    get: ({ self }) => (self instanceof RBasic ? self.ivar(name) : null),
    set({ self }, value) {
      c.rt.site = site;
      setIvar(c.rt, self, name, value);
    },
    isSet: ({ self }) => self instanceof RBasic && self.ivars?.has(name) === true,
  };
}

export function classVariable(c: Compiler, node: Named): Variable {
  const [{ name }, site] = [node, c.site(node)];
  const base = (frame: Frame): RModule => {
    c.rt.site = site;
    for (let scope = frame.definitions.nesting; scope; scope = scope.outer) {
      if (scope.module.kind !== "singleton") return scope.module;
    }
    throw c.rt.error("RuntimeError", "class variable access from toplevel");
  };
  return {
    get: (frame) => getClassVariable(base(frame), name),
    set: (frame, value) => setClassVariable(base(frame), name, value),
    isSet: (frame) => frame.definitions.nesting !== null && classVariableHolder(base(frame), name) !== undefined,
  };
}

const SPECIAL_GLOBAL = /^\$(?:\W|0$|_$|std(?:in|out|err)$|LOAD_PATH$|LOADED_FEATURES$|PROGRAM_NAME$|FILENAME$)/;

const SPECIAL_READERS = new Map<string, (rt: Runtime) => Value>([
  ["$~", (rt) => rt.lastMatch],
  ["$!", (rt) => rt.currentException],
  ["$/", () => str("\n")],
  ["$stdout", (rt) => rt.constant("STDOUT") ?? null],
  ["$stderr", (rt) => rt.constant("STDERR") ?? null],
]);

export function globalVariable(c: Compiler, node: Named): Variable {
  const [{ name }, { rt }] = [node, c];
  if (SPECIAL_GLOBAL.test(name)) {
    const [reader, refuse] = [SPECIAL_READERS.get(name), c.unsupported(node)];
    return { get: reader ? () => reader(rt) : refuse, set: refuse, isSet: () => true };
  }
  return {
    get: () => rt.globals.get(name) ?? null,
    set: (_frame, value) => void rt.globals.set(name, value),
    isSet: () => rt.globals.has(name),
  };
}

export function bareConstant(c: Compiler, node: Named): Variable {
  const [{ name }, { rt }, site] = [node, c, c.site(node)];
  const owner = (frame: Frame) => frame.definitions.nesting?.module ?? rt.object;
  let cached: { value: Value; nesting: Nesting | null; version: number } | undefined;
  const version = () => rt.constantVersion + rt.hierarchyVersion;
  return {
    get(frame) {
      const { nesting } = frame.definitions;
      if (cached?.version === version() && cached.nesting === nesting) return cached.value;
      rt.site = site;
      const value = findConstant(lexicalPath(rt, nesting), name);
      if (value === undefined) return getConstant(owner(frame), name, []);
      cached = { value, nesting, version: version() };
      return value;
    },
    set(frame, value) {
      rt.site = site;
      setConstant(mutable(rt, owner(frame)), name, value);
    },
    isSet: (frame) => isConstantDefined(lexicalPath(rt, frame.definitions.nesting), name),
  };
}

/** The `Admin` of `Admin::Post`. */
export function constantOwner(c: Compiler, node: Located & { parent: N.Node | null }): (frame: Frame) => RModule {
  const [{ rt }, site] = [c, c.site(node)];
  const parent = node.parent ? c.compile(node.parent) : () => rt.object;
  return (frame) => {
    const owner = parent(frame);
    rt.site = site;
    return toModule(rt, owner);
  };
}

export function pathConstant(c: Compiler, node: N.ConstantPathNode | N.ConstantPathTargetNode): Variable {
  const [name, ownerOf] = [node.name ?? "", constantOwner(c, node)];
  return {
    get(frame) {
      const owner = ownerOf(frame);
      if (owner.privateConstants?.has(name)) {
        throw c.rt.error("NameError", `private constant ${qualifiedName(owner, name)} referenced`);
      }
      return getConstant(owner, name, searchPath(owner, false));
    },
    set: (frame, value) => setConstant(mutable(c.rt, ownerOf(frame)), name, value),
    isSet(frame) {
      const owner = ownerOf(frame);
      return isConstantDefined(searchPath(owner, false), name) && !owner.privateConstants?.has(name);
    },
  };
}

function matchPart(rt: Runtime, part: string | number): Value {
  const match = rt.lastMatch;
  if (!(match instanceof RMatch)) return null;
  if (typeof part === "number") return match.group(part);
  if (part === "$+") throw unsupported("`$+`");
  return part === "$&" ? match.group(0) : str(part === "$`" ? match.before : match.after);
}

export const VARIABLE_RULES = [
  rule(N.LocalVariableReadNode, (c, node) => c.readLocal(node.name)),
  rule(N.InstanceVariableReadNode, (c, node) => instanceVariable(c, node).get),
  rule(N.ClassVariableReadNode, (c, node) => classVariable(c, node).get),
  rule(N.GlobalVariableReadNode, (c, node) => globalVariable(c, node).get),
  rule(N.ConstantReadNode, (c, node) => bareConstant(c, node).get),
  rule(N.ConstantPathNode, (c, node) => pathConstant(c, node).get),
  rule(N.NumberedReferenceReadNode, (c, node) => () => matchPart(c.rt, node.number)),
  rule(N.BackReferenceReadNode, (c, node) => () => matchPart(c.rt, node.name)),
];
