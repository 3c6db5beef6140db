import type { Location, Node, ParametersNode } from "@ruby/prism/src/nodes.js";
import { unsupported } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import { Site, type Source } from "../source.ts";
import type { Code } from "./frame.ts";

export interface Located {
  location: Location;
}

/** `tail`: the node's value is that of its method or block, so `return` or `next` there need not jump. */
type Translate<N> = (c: Compiler, node: N, tail: boolean) => Code;
type NodeClass<N> = new (...args: never[]) => N;

export type Rule = readonly [NodeClass<Node>, Translate<never>];

/** Nodes are told apart by class, as a minifier renames them. */
export const rule = <N extends Node>(nodeClass: NodeClass<N>, translate: Translate<N>): Rule => [nodeClass, translate];

export type ScopeKind = "section" | "class" | "method" | "block" | "lambda";

/** Stands for a loop or a `rescue` as the target of a jump. */
export interface Label {
  used: boolean;
}

export const NIL: Code = () => null;

/** Compiles one scope of local variables into closures. */
export class Compiler {
  readonly rt: Runtime;
  readonly source: Source;
  readonly rules: ReadonlyMap<unknown, Translate<never>>;
  readonly kind: ScopeKind;
  readonly slots: Map<string, number>;
  /** The enclosing scope, whose locals a block sees. */
  readonly outer: Compiler | null;
  /** The method's own, for a bare `super`. */
  parameters: ParametersNode | null = null;
  loop: Label | null = null;
  retry: Label | null = null;
  breaks = false;

  constructor(shared: Pick<Compiler, "rt" | "source" | "rules">, kind: ScopeKind, locals: string[], outer?: Compiler) {
    this.rt = shared.rt;
    this.source = shared.source;
    this.rules = shared.rules;
    this.kind = kind;
    this.slots = new Map(locals.map((name, slot) => [name, slot]));
    this.outer = outer ?? null;
  }

  scope(kind: ScopeKind, locals: string[]): Compiler {
    return new Compiler(this, kind, locals, kind === "block" || kind === "lambda" ? this : undefined);
  }

  compile(node: Node | null, tail = false): Code {
    if (!node) return NIL;
    const translate = this.rules.get(node.constructor);
    return translate ? translate(this, node as never, tail) : this.unsupported(node);
  }

  /** Code that is never run is never judged, so the refusal waits until then. */
  unsupported(node: Located, what?: string): () => never {
    const site = this.site(node);
    return () => {
      this.rt.site = site;
      throw this.rt.translate(unsupported(what ?? `\`${site.text.split("\n", 1)[0]?.slice(0, 60)}\``));
    };
  }

  site(node: Located): Site {
    return new Site(this.source, node.location);
  }

  /** A slot of this scope. Names such as `*` stand for anonymous parameters. */
  declare(name: string): number {
    const slot = this.slots.get(name) ?? this.slots.size;
    this.slots.set(name, slot);
    return slot;
  }

  resolve(name: string): { depth: number; slot: number } {
    let depth = 0;
    for (let scope: Compiler | null = this; scope; scope = scope.outer, depth++) {
      const slot = scope.slots.get(name);
      if (slot !== undefined) return { depth, slot };
    }
    return { depth: 0, slot: this.declare(name) };
  }

  readLocal(name: string): Code {
    const { depth, slot } = this.resolve(name);
    return depth === 0 ? (frame) => frame.locals[slot] ?? null : (frame) => frame.up(depth).locals[slot] ?? null;
  }
}
