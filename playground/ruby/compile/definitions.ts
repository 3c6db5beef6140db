import * as N from "@ruby/prism/src/nodes.js";
import { findConstant, setConstant } from "../constants.ts";
import { toName } from "../convert.ts";
import { addReaderMethod, aliasMethod, makeSubclass, undefineMethod } from "../core/defining.ts";
import { RModule } from "../module.ts";
import type { Method } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { sym, type Value } from "../values.ts";
import { type Compiler, rule } from "./compiler.ts";
import { sequence } from "./control.ts";
import { type Code, type DefinitionScope, enter, Frame } from "./frame.ts";
import { arityOf, compileParameters } from "./parameters.ts";
import { constantOwner } from "./variables.ts";

const defineeOf = (rt: Runtime, frame: Frame) => frame.definitions.definee ?? rt.singletonOf(frame.self);

function compileDef(c: Compiler, node: N.DefNode): Code {
  const [{ rt }, { name }, site] = [c, node, c.site(node)];
  const receiver = node.receiver && c.compile(node.receiver);
  const compile = () => {
    const scope = c.scope("method", node.locals);
    scope.parameters = node.parameters;
    return { scope, bind: compileParameters(scope, node.parameters).strict, body: scope.compile(node.body, true) };
  };
  // Most methods of a real app are never called, so a body is compiled on its first call.
  let compiled: ReturnType<typeof compile> | undefined;

  return (frame) => {
    rt.site = site;
    const owner = receiver ? rt.singletonOf(receiver(frame)) : defineeOf(rt, frame);
    const identity = { name, owner };
    const inside: DefinitionScope = { ...frame.definitions, visibility: "public" };
    const invoke: Method["invoke"] = (_rt, self, args, block) => {
      compiled ??= compile();
      const call = new Frame(self, compiled.scope.slots.size, inside);
      call.method = identity;
      call.block = block;
      return enter(rt, call, compiled.bind, compiled.body, args, block);
    };
    const visibility = receiver ? "public" : frame.definitions.visibility;
    addReaderMethod(
      owner,
      { name, visibility: "public", arity: arityOf(node.parameters, true), site, invoke },
      visibility,
    );
    return sym(name);
  };
}

/** Runs the body of a `class`, `module` or `class << self` statement. */
function compileBody(c: Compiler, node: N.ClassNode | N.ModuleNode | N.SingletonClassNode) {
  const [{ rt }, scope] = [c, c.scope("class", node.locals)];
  const hook = rt.options.aroundClassStatement;
  const hooked = (statement: N.Node): Code => {
    const [code, site] = [scope.compile(statement), c.site(statement)];
    return (frame) => hook?.(site, () => code(frame), defineeOf(rt, frame)) ?? null;
  };
  const body =
    hook && node.body instanceof N.StatementsNode ? sequence(node.body.body.map(hooked)) : scope.compile(node.body);
  return (frame: Frame, module: RModule): Value => {
    const nesting = { module, outer: frame.definitions.nesting };
    const inner = new Frame(module, scope.slots.size, { nesting, definee: module, visibility: "public" });
    return enter(rt, inner, () => {}, body, [], null);
  };
}

function compileModule(c: Compiler, node: N.ClassNode | N.ModuleNode): Code {
  const [{ rt }, { name, constantPath }, site, runBody] = [c, node, c.site(node), compileBody(c, node)];
  const kind = node instanceof N.ClassNode ? "class" : "module";
  const superclassCode = node instanceof N.ClassNode && node.superclass ? c.compile(node.superclass) : null;
  const ownerOf =
    constantPath instanceof N.ConstantPathNode
      ? constantOwner(c, constantPath)
      : (frame: Frame) => frame.definitions.nesting?.module ?? rt.object;
  const heading = c.site(constantPath);

  function reopen(existing: Value, superclass: Value | undefined): RModule {
    if (!(existing instanceof RModule && existing.kind === kind))
      throw rt.error("TypeError", `${name} is not a ${kind}`);
    if (superclass !== undefined && existing.superclass !== superclass) {
      throw rt.error("TypeError", `superclass mismatch for class ${name}`);
    }
    return existing;
  }

  function create(owner: RModule, superclass: Value): RModule {
    const module = kind === "class" ? makeSubclass(rt, superclass) : new RModule(rt, "module");
    module.site = site;
    setConstant(owner, name, module);
    if (module.superclass) rt.send(module.superclass, "inherited", [module]);
    return module;
  }

  return (frame) => {
    const [owner, superclass] = [ownerOf(frame), superclassCode?.(frame)];
    rt.site = heading;
    const existing = findConstant(owner === rt.object ? owner.ancestors : [owner], name);
    if (existing !== undefined) return runBody(frame, reopen(existing, superclass));
    return runBody(frame, create(owner, superclass === undefined ? rt.object : superclass));
  };
}

export const DEFINITION_RULES = [
  rule(N.DefNode, compileDef),
  rule(N.ClassNode, compileModule),
  rule(N.ModuleNode, compileModule),

  rule(N.SingletonClassNode, (c, node) => {
    const [object, runBody] = [c.compile(node.expression), compileBody(c, node)];
    return (frame) => runBody(frame, c.rt.singletonOf(object(frame)));
  }),

  rule(N.AliasMethodNode, (c, node) => {
    const [{ rt }, alias, original, site] = [c, c.compile(node.newName), c.compile(node.oldName), c.site(node)];
    return (frame) => {
      rt.site = site;
      aliasMethod(defineeOf(rt, frame), toName(rt, alias(frame)), toName(rt, original(frame)));
      return null;
    };
  }),

  rule(N.UndefNode, (c, node) => {
    const [{ rt }, names, site] = [c, node.names.map((name) => c.compile(name)), c.site(node)];
    return (frame) => {
      rt.site = site;
      for (const name of names) undefineMethod(defineeOf(rt, frame), toName(rt, name(frame)));
      return null;
    };
  }),
];
