import { polymorphicName } from "../../inheritance.ts";
import type { Model } from "../../model.ts";
import type { ModelRecord } from "../../record/record.ts";
import type { Reflection } from "../../reflection/reflection.ts";
import type { Relation } from "../../relation/relation.ts";
import { isEmptyScope, scopeForAssociation } from "../../relation/scoping.ts";

/** One association of many owners, loaded with as few queries as its tables allow. */
export abstract class Loader {
  hasRun = false;
  readonly klass: Model;
  protected readonly owners: ModelRecord[];
  protected readonly reflection: Reflection;
  protected readonly declaredScope: Relation;
  private readonly outerScope: Relation | null;

  constructor(klass: Model, owners: ModelRecord[], reflection: Reflection, declared: Relation, outer: Relation | null) {
    this.klass = klass;
    this.owners = [...new Set(owners)];
    this.reflection = reflection;
    this.declaredScope = declared;
    this.outerScope = outer && !isEmptyScope(outer) ? outer : null;
  }

  abstract recordsByOwner(): Map<ModelRecord, ModelRecord[]>;
  abstract loadedRecords(): ModelRecord[];
  /** The loaders that can query now. */
  abstract runnable(): Loader[];
  /** The models that are still to be queried for this one. */
  abstract futureModels(): Model[];

  get scope(): Relation {
    const { reflection, declaredScope, outerScope } = this;
    const [owner] = this.owners;
    let scope = scopeForAssociation(this.klass.unscoped());
    if (reflection.type && !reflection.isThrough && owner)
      scope = scope.whereColumn(reflection.type, polymorphicName(owner.model));
    if (!isEmptyScope(declaredScope)) scope = scope.merge(declaredScope);
    return outerScope ? scope.merge(outerScope) : scope;
  }

  /** Hands the records to their owners, unless a through's scope narrowed them. */
  run(): void {
    if (this.hasRun) return;
    this.hasRun = true;
    const records = this.recordsByOwner();
    for (const owner of this.outerScope ? [] : this.owners) {
      const association = this.associationOf(owner);
      if (association.isLoaded) continue;
      const unsaved = this.reflection.isCollection ? association.targets.filter((record) => !record.isPersisted()) : [];
      const found = records.get(owner) ?? [];
      association.reset();
      for (const record of this.reflection.isCollection ? [...found, ...unsaved] : found.slice(0, 1))
        association.appendLoaded(record);
      association.markLoaded();
    }
  }

  protected associationOf(owner: ModelRecord) {
    return owner.association(this.reflection.name);
  }
}

export const modelsOnTheWay = (reflection: Reflection): Model[] =>
  reflection.chain.filter((link) => !link.reflection.isPolymorphic).map((link) => link.reflection.klass);

export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return groups;
}
