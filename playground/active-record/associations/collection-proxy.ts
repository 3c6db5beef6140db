import type { Attributes } from "../attributes/values.ts";
import type { Configure } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { Relation } from "../relation/relation.ts";
import type { QueryValues } from "../relation/values.ts";
import type { CollectionAssociation } from "./collection-association.ts";

/** What `post.tags` gives: a relation whose records are the association's, and whose removals follow its options. */
export class CollectionProxy extends Relation {
  declare readonly association: CollectionAssociation;
  private cachedScope: Relation | null = null;

  constructor(association: CollectionAssociation) {
    super(association.klass, undefined, undefined, association);
  }

  get scope(): Relation {
    this.cachedScope ??= this.association.scope();
    return this.cachedScope;
  }

  override get values(): QueryValues {
    return this.scope.values;
  }

  /** Unlike its scope, an unsaved owner's proxy still asks the database. */
  override get isNone(): boolean {
    return false;
  }

  override get isLoaded(): boolean {
    return this.association.isLoaded;
  }

  override records(): ModelRecord[] {
    return this.association.loadTarget();
  }

  override findsInMemory(): boolean {
    if (this.association.findsFromTarget) this.records();
    return this.isLoaded;
  }

  override size(): number {
    return this.association.size();
  }

  override isEmpty(): boolean {
    return this.association.isEmpty();
  }

  override reset(): void {
    this.association.reset();
    this.association.resetScope();
    this.resetScope();
  }

  resetScope(): this {
    this.forgetFound();
    this.cachedScope = null;
    return this;
  }

  build(attributes: Attributes | null = null, configure?: Configure): ModelRecord | null {
    return this.association.build(attributes, configure);
  }

  /** `<<`. False where a record failed to save. */
  add(...records: unknown[]): boolean {
    return this.association.operation("<<", () => this.association.concat(records)) !== null;
  }

  /** Takes the records (or ids) out by the `dependent:` option: nullifying by default, deleting join rows for a through. */
  delete(...records: unknown[]): ModelRecord[] | null {
    return this.removing("delete", () => this.association.delete(records));
  }

  /** Destroys the records with their callbacks; for a through, their join records instead. */
  destroy(...records: unknown[]): ModelRecord[] | null {
    return this.removing("destroy", () => this.association.destroy(records));
  }

  override deleteAll(strategy: unknown = null): number {
    return this.removing("delete_all", () => this.association.deleteAll(strategy));
  }

  override destroyAll(): ModelRecord[] | null {
    return this.removing("destroy_all", () => this.association.destroyAll());
  }

  clear(): void {
    this.removing("clear", () => this.association.clear());
  }

  /** Assignment: removes what is no longer listed as `delete` does, then adds what is new. */
  replace(records: unknown): ModelRecord[] | null {
    return this.association.operation("replace", () => this.association.replace(records));
  }

  /** `thing_ids=`: looks the records up, then replaces. On a saved owner it writes at once. */
  setIds(ids: readonly unknown[]): void {
    this.association.idsWriter(ids);
  }

  ids(): unknown[] {
    return this.association.idsReader();
  }

  private removing<T>(method: string, body: () => T): T {
    const result = this.association.operation(method, body);
    this.resetScope();
    return result;
  }
}
