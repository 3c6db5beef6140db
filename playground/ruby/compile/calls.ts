import * as N from "@ruby/prism/src/nodes.js";
import { needBlock, splat, toBlock, toHash } from "../convert.ts";
import { callMissing, isCallable } from "../dispatch.ts";
import { Jump } from "../errors.ts";
import { asKeywords, RHash } from "../hash.ts";
import type { RModule } from "../module.ts";
import type { Method } from "../native.ts";
import type { RProc } from "../proc.ts";
import { sym, type Value } from "../values.ts";
import { compileBlock } from "./blocks.ts";
import { type Compiler, type Located, rule } from "./compiler.ts";
import type { Code, Frame } from "./frame.ts";
import { compileHash, compileList } from "./literals.ts";
import { namedParameters } from "./parameters.ts";

type Call = (frame: Frame, receiver: Value, args: Value[], block: RProc | null) => Value;
type Arguments = (frame: Frame) => Value[];

/** Methods that look into the frame that calls them. */
const FRAME_READERS = new Set([
  ..."private public protected module_function attr attr_reader attr_writer attr_accessor define_method".split(" "),
  ..."block_given? __method__ send __send__ public_send eval class_eval module_eval instance_eval".split(" "),
]);

/** A call with a cache of the method that it found last. */
export function callSite(c: Compiler, node: Located, name: string, kind: "explicit" | "self" | "variable"): Call {
  const [{ rt }, site] = [c, c.site(node)];
  const readsFrame = FRAME_READERS.has(name);
  let cachedClass: RModule | null = null;
  let cachedVersion = -1;
  let method: Method | null = null;
  return (frame, receiver, args, block) => {
    rt.site = site;
    rt.budget.charge();
    if (readsFrame) Object.assign(rt, { callerFrame: frame, callerScope: c });
    const klass = rt.dispatchClass(receiver);
    if (klass !== cachedClass || cachedVersion !== rt.methodVersion) {
      method = klass.findMethod(name);
      cachedClass = klass;
      cachedVersion = rt.methodVersion;
    }
    if (!method) return callMissing(rt, receiver, name, args, block, kind === "variable" ? "variable" : "method");
    if (method.visibility === "public" || kind !== "explicit" || isCallable(rt, method, receiver, name, frame.self)) {
      return method.invoke(rt, receiver, args, block);
    }
    return callMissing(rt, receiver, name, args, block, method.visibility);
  };
}

/** A Hash stays marked after the call that took it as keywords, so each call says anew what its last argument is. */
function withKeywords(args: Value[], keywords: RHash | null): Value[] {
  const last = args[args.length - 1];
  if (keywords?.size) args.push(asKeywords(keywords));
  else if (last instanceof RHash) last.keywords = false;
  return args;
}

const forwardsAll = (node: N.ArgumentsNode | null) => node?.arguments_.at(-1) instanceof N.ForwardingArgumentsNode;

function compileArguments(c: Compiler, node: N.ArgumentsNode | null): Arguments {
  const nodes = node?.arguments_ ?? [];
  const last = nodes.at(-1);
  if (!last) return () => [];
  if (last instanceof N.KeywordHashNode) {
    const [list, keywords] = [compileList(c, nodes.slice(0, -1)), compileHash(c, last.elements)];
    return (frame) => withKeywords(list(frame), keywords(frame));
  }
  if (forwardsAll(node)) {
    const [list, forwarded] = [compileList(c, nodes.slice(0, -1)), c.readLocal("...")];
    return (frame) => list(frame).concat(splat(c.rt, forwarded(frame)));
  }
  if (nodes.length === 1 && !(last instanceof N.SplatNode)) {
    const only = c.compile(last);
    return (frame) => withKeywords([only(frame)], null);
  }
  const list = compileList(c, nodes);
  return (frame) => withKeywords(list(frame), null);
}

/** Adds the call's block, written or passed with `&`, and catches a `break` from it. */
function withBlock(c: Compiler, node: N.Node | null, forwards: boolean, call: Call): Call {
  if (node instanceof N.BlockNode) {
    const { make, breaks } = compileBlock(c, node, false);
    if (!breaks) return (frame, receiver, args) => call(frame, receiver, args, make(frame));
    return (frame, receiver, args) => {
      const block = make(frame);
      try {
        return call(frame, receiver, args, block);
      } catch (jump) {
        if (jump instanceof Jump && jump.kind === "break" && jump.target === block) return jump.value;
        throw jump;
      } finally {
        block.orphaned = true;
      }
    };
  }
  if (!node && !forwards) return call;
  const expression = node instanceof N.BlockArgumentNode ? node.expression : null;
  const passed = expression ? c.compile(expression) : c.readLocal("&");
  return (frame, receiver, args) => call(frame, receiver, args, toBlock(c.rt, passed(frame)));
}

function compileCall(c: Compiler, node: N.CallNode): Code {
  const kind = node.isVariableCall()
    ? "variable"
    : !node.receiver || node.receiver instanceof N.SelfNode
      ? "self"
      : "explicit";
  const receiverCode: Code = node.receiver ? c.compile(node.receiver) : (frame) => frame.self;
  const argsCode = compileArguments(c, node.arguments_);
  const call = withBlock(c, node.block, forwardsAll(node.arguments_), callSite(c, node, node.name, kind));
  const [safe, assigns] = [node.isSafeNavigation(), node.isAttributeWrite()];
  if (!safe && !assigns) return (frame) => call(frame, receiverCode(frame), argsCode(frame), null);
  return (frame) => {
    const receiver = receiverCode(frame);
    if (safe && receiver === null) return null;
    const args = argsCode(frame);
    const assigned = args.at(-1) ?? null;
    const result = call(frame, receiver, args, null);
    return assigns ? assigned : result;
  };
}

/** A bare `super` passes on what the method's parameters hold now. */
function implicitArguments(c: Compiler): Arguments {
  let method = c;
  while (method.outer) method = method.outer;
  if (method.kind !== "method") {
    return (frame) => {
      if (!frame.method) return [];
      const message = "implicit argument passing of super from method defined by define_method() is not supported.";
      throw c.rt.error("RuntimeError", `${message} Specify all arguments explicitly.`);
    };
  }
  const parts = namedParameters(method.parameters).map(({ kind, name }) => ({ kind, name, read: c.readLocal(name) }));
  return (frame) => {
    let args: Value[] = [];
    const keywords = new RHash();
    for (const { kind, name, read } of parts) {
      const value = read(frame);
      if (kind === "forward") return args.concat(splat(c.rt, value));
      if (kind === "positional") args.push(value);
      else if (kind === "rest") args = args.concat(splat(c.rt, value));
      else if (kind === "keyword") keywords.set(sym(name), value);
      else for (const [key, passed] of toHash(c.rt, value)) keywords.set(key, passed);
    }
    return withKeywords(args, keywords);
  };
}

function compileSuper(c: Compiler, node: N.SuperNode | N.ForwardingSuperNode, argsCode: Arguments): Code {
  const [{ rt }, site] = [c, c.site(node)];
  const call = withBlock(c, node.block, false, (frame, self, args, block) => {
    rt.site = site;
    rt.budget.charge();
    if (!frame.method) throw rt.error("RuntimeError", "super called outside of method");
    return rt.sendSuper(frame.method.owner, self, frame.method.name, args, block);
  });
  return (frame) => call(frame, frame.self, argsCode(frame), frame.block);
}

export const CALL_RULES = [
  rule(N.CallNode, compileCall),
  rule(N.SuperNode, (c, node) => compileSuper(c, node, compileArguments(c, node.arguments_))),
  rule(N.ForwardingSuperNode, (c, node) => compileSuper(c, node, implicitArguments(c))),

  rule(N.YieldNode, (c, node) => {
    const [argsCode, site] = [compileArguments(c, node.arguments_), c.site(node)];
    return (frame) => {
      const args = argsCode(frame);
      c.rt.site = site;
      return needBlock(c.rt, frame.block).apply(args);
    };
  }),
];
