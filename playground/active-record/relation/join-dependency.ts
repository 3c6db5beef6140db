import { argumentError, recordError } from "../errors.ts";
import { polymorphicName } from "../inheritance.ts";
import type { Model } from "../model.ts";
import type { ModelRecord } from "../record/record.ts";
import { aliasCandidate, type ChainLink, type Reflection } from "../reflection/reflection.ts";
import { column, type Join, type Predicate, type TableRef } from "../sql/nodes.ts";
import type { AliasTracker } from "./aliases.ts";
import { toTarget } from "./query.ts";
import { Relation } from "./relation.ts";
import { applyScope, scopeForAssociation, typeCondition } from "./scoping.ts";
import { type Branch, type JoinTree, mergeBranches, NO_VALUES, type QueryValues } from "./values.ts";
import { columnsOf } from "./where-clause.ts";

export interface JoinNode {
  model: Model;
  /** Known once the node is joined. */
  table: TableRef;
  reflection: Reflection | null;
  children: JoinNode[];
}

const nodesByTree = new WeakMap<JoinTree, JoinNode>();

function buildNodes(model: Model, branches: readonly Branch[]): JoinNode[] {
  return mergeBranches(branches).map(({ name, children }) => {
    const reflection = model.reflections.get(name);
    if (!reflection) {
      throw recordError(
        "ConfigurationError",
        `Can't join '${model.name}' to association named '${name}'; perhaps you misspelled it?`,
      );
    }
    reflection.checkValidity();
    if (reflection.options.scope?.takesOwner) {
      throw argumentError(
        `The association scope '${name}' is instance dependent (the scope block takes an argument). Eager loading instance dependent scopes is not supported.`,
      );
    }
    if (reflection.isPolymorphic) {
      throw recordError("EagerLoadPolymorphicError", `Cannot eagerly load the polymorphic association :${name}`);
    }
    const { klass } = reflection;
    const table = { name: klass.tableName, as: klass.tableName };
    return { model: klass, table, reflection, children: buildNodes(klass, children) };
  });
}

export function rootOf(tree: JoinTree): JoinNode {
  let root = nodesByTree.get(tree);
  if (!root) {
    root = { model: tree.model, table: tree.table, reflection: null, children: buildNodes(tree.model, tree.branches) };
    nodesByTree.set(tree, root);
  }
  return root;
}

export const flattenNodes = (node: JoinNode): JoinNode[] => [node, ...node.children.flatMap(flattenNodes)];

export const joinTree = ({ model, table }: Relation, branches: readonly Branch[], outer: boolean): JoinTree => ({
  kind: "tree",
  model,
  table,
  branches,
  outer,
});

/** An association's own scopes, each evaluated on a bare relation of the table. */
export function linkScopes({ reflection, typedBy }: ChainLink, bare: Relation, owner: ModelRecord | null): Relation[] {
  const scopes = reflection.scopes.map((scope) => applyScope(scope, bare, owner));
  return typedBy ? [...scopes, bare.whereColumn(typedBy.foreignType ?? "", typedBy.options.sourceType)] : scopes;
}

/** Writes out the joins of association trees, sharing those that two trees have in common. */
export class JoinWriter {
  readonly joins: Join[] = [];
  private readonly aliases: AliasTracker;
  private readonly references: QueryValues["references"];
  private readonly joined: { links: ChainLink[]; table: TableRef; terminal: boolean }[] = [];

  constructor(aliases: AliasTracker, references: QueryValues["references"]) {
    this.aliases = aliases;
    this.references = references;
  }

  write(main: JoinTree, others: readonly JoinTree[]): Join[] {
    const root = rootOf(main);
    for (const child of root.children) this.join(root, child, main.outer);
    for (const tree of others) {
      const other = rootOf(tree);
      if (other.model === root.model) this.walk(root, other, tree.outer);
      else for (const child of other.children) this.join(other, child, tree.outer);
    }
    return this.joins;
  }

  private walk(left: JoinNode, right: JoinNode, outer: boolean): void {
    const missing: JoinNode[] = [];
    for (const child of right.children) {
      const twin = left.children.find(({ reflection }) => reflection === child.reflection);
      if (!twin) missing.push(child);
      else {
        child.table = twin.table;
        this.walk(twin, child, outer);
      }
    }
    for (const child of missing) this.join(left, child, outer);
  }

  private join(parent: JoinNode, node: JoinNode, outer: boolean): void {
    const chain = node.reflection?.chain ?? [];
    const steps: { link: ChainLink; table: TableRef }[] = [];
    let foreign = { table: parent.table, model: parent.model };
    for (const [index, link] of chain.entries()) {
      const { table, reused } = this.tableFor(parent, link, chain.slice(index), index === 0, outer);
      if (index === 0) node.table = table;
      if (reused) {
        foreign = { table, model: link.reflection.klass };
        break;
      }
      steps.unshift({ link, table });
    }
    for (const { link, table } of steps) {
      this.joinTable(link, table, foreign, outer);
      foreign = { table, model: link.reflection.klass };
    }
    for (const child of node.children) this.join(node, child, outer);
  }

  private tableFor(parent: JoinNode, { reflection }: ChainLink, links: ChainLink[], isTarget: boolean, outer: boolean) {
    const sameLinks = (others: ChainLink[]) =>
      others.length === links.length &&
      others.every(
        (other, index) => other.reflection === links[index]?.reflection && !other.typedBy && !links[index].typedBy,
      );
    const earlier = this.joined.find((entry) => sameLinks(entry.links));
    if (earlier && (!isTarget || !earlier.terminal)) {
      earlier.terminal ||= isTarget;
      return { table: earlier.table, reused: true };
    }
    const named = this.references.some(({ table, implicit }) => implicit && table === reflection.name);
    const table = this.aliases.tableFor(
      reflection.klass.tableName,
      () => aliasCandidate(reflection, parent.model.tableName) + (isTarget ? "" : "_join"),
      named ? reflection.name : undefined,
    );
    if (outer && !earlier) this.joined.push({ links, table, terminal: isTarget });
    return { table, reused: false };
  }

  private joinTable(
    link: ChainLink,
    table: TableRef,
    foreign: { table: TableRef; model: Model },
    outer: boolean,
  ): void {
    const { reflection } = link;
    const bare = new Relation(reflection.klass, NO_VALUES, table);
    const ownScopes = linkScopes(link, bare, null);
    let scope = scopeForAssociation(bare);
    if (reflection.type) scope = scope.whereColumn(reflection.type, polymorphicName(foreign.model));
    scope = ownScopes.reduce((all, own) => all.merge(own), scope);
    const keys: Predicate = {
      kind: "link",
      column: column(table.as, reflection.joinPrimaryKey()),
      other: column(foreign.table.as, reflection.joinForeignKey),
    };
    scope = scope.whereAll([keys, ...typeCondition(bare)]);
    const { references, eagerLoad, includes, joins, where } = scope.values;
    if (references.length && eagerLoad.length + includes.length) {
      scope = scope.with({ joins: [...joins, joinTree(scope, [...eagerLoad, ...includes], true)] });
    }
    const ownJoins = toTarget(scope, this.aliases).joins ?? [];
    const isOwn = (node: Predicate) => columnsOf(node)?.every((one) => one.table === table.as) ?? false;
    const others = where.filter((node) => !isOwn(node));
    this.joins.push({ kind: "join", outer, table, on: where.filter(isOwn) });
    if (others.length === 0) return;
    this.joins.push(...ownJoins);
    const last = this.joins.pop();
    if (last) this.joins.push({ ...last, on: [...last.on, ...others] });
  }
}
