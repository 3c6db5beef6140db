/** One association of many owners, loaded with as few queries as its tables allow. */
import { textOf } from "../../attributes/values.ts";
import { polymorphicName } from "../../inheritance.ts";
import type { Model } from "../../model.ts";
import { uniqueRecords } from "../../record/identity.ts";
import type { ModelRecord } from "../../record/record.ts";
import type { Reflection } from "../../reflection/reflection.ts";
import { ThroughReflection } from "../../reflection/through-reflection.ts";
import { isEagerLoading } from "../../relation/eager-loading.ts";
import { linkScopes } from "../../relation/join-dependency.ts";
import { branchesOf } from "../../relation/joins.ts";
import { Relation } from "../../relation/relation.ts";
import { isEmptyScope, scopeForAssociation } from "../../relation/scoping.ts";
import { type JoinValue, valuesKey } from "../../relation/values.ts";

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

export class DirectLoader extends Loader {
  private loaded: { byOwner: Map<ModelRecord, ModelRecord[]>; records: ModelRecord[] } | null = null;
  private cachedOwners: Map<string, ModelRecord[]> | null = null;

  /** Equal for loaders that one query can serve. */
  get queryKey(): string {
    return `${this.klass.tableName} ${this.keyName} ${valuesKey(this.scope.values)}`;
  }

  static loadTogether(loaders: DirectLoader[]): void {
    const keys = new Map<string, unknown>();
    const known = new Map<string, ModelRecord[]>();
    for (const loader of loaders) {
      for (const [key, owners] of loader.ownersByKey) {
        const loaded = owners.map((owner) => loader.associationOf(owner)).find(({ isLoaded }) => isLoaded);
        if (loaded) known.set(key, loaded.targets);
        else if (!keys.has(key)) keys.set(key, owners[0]?.get(loader.reflection.joinForeignKey));
      }
    }
    const wanted = [...keys].filter(([key]) => !known.has(key)).map(([, value]) => value);
    const setInverses = (record: ModelRecord) => {
      for (const loader of loaders) {
        const [owner] = loader.ownersOf(record);
        if (owner) loader.associationOf(owner).setInverse(record);
      }
    };
    const [first] = loaders;
    const found = first && wanted.length ? first.scope.whereColumn(first.keyName, wanted).records(setInverses) : [];
    for (const loader of loaders) loader.distribute([...found, ...[...known.values()].flat()]);
  }

  recordsByOwner(): Map<ModelRecord, ModelRecord[]> {
    if (!this.loaded) DirectLoader.loadTogether([this]);
    return this.loaded?.byOwner ?? new Map();
  }

  loadedRecords(): ModelRecord[] {
    this.recordsByOwner();
    return this.loaded?.records ?? [];
  }

  runnable(): Loader[] {
    return [this];
  }

  futureModels(): Model[] {
    return this.hasRun ? [] : [this.klass];
  }

  private get keyName(): string {
    return this.reflection.joinPrimaryKey(this.klass);
  }

  private get ownersByKey(): Map<string, ModelRecord[]> {
    const keyOf = (owner: ModelRecord) => owner.get(this.reflection.joinForeignKey);
    this.cachedOwners ??= groupBy(
      this.owners.filter((owner) => keyOf(owner) !== null),
      (owner) => textOf(keyOf(owner)),
    );
    return this.cachedOwners;
  }

  private ownersOf(record: ModelRecord): ModelRecord[] {
    return this.ownersByKey.get(textOf(record.get(this.keyName))) ?? [];
  }

  private distribute(found: ModelRecord[]): void {
    const byOwner = new Map<ModelRecord, ModelRecord[]>();
    const records = found.filter((record) => {
      const takers = this.ownersOf(record).filter((owner) => this.reflection.isCollection || !byOwner.has(owner));
      for (const owner of takers) byOwner.get(owner)?.push(record) ?? byOwner.set(owner, [record]);
      return takers.length > 0;
    });
    this.loaded = { byOwner, records };
  }
}

const byOwnerOf = (loaders: Loader[]) => new Map(loaders.flatMap((loader) => [...loader.recordsByOwner()]));
const allRun = (loaders: Loader[]) => loaders.every(({ hasRun }) => hasRun);

class ThroughLoader extends Loader {
  declare protected readonly reflection: ThroughReflection;
  private cachedJoinLoaders: Loader[] | null = null;
  private cachedSourceLoaders: Loader[] | null = null;

  recordsByOwner(): Map<ModelRecord, ModelRecord[]> {
    const { owners, reflection } = this;
    if (owners.every((owner) => this.associationOf(owner).isLoaded)) {
      return new Map(owners.map((owner) => [owner, this.associationOf(owner).targets]));
    }
    const { sourceType } = reflection.options;
    const [joins, sources] = [byOwnerOf(this.joinLoaders), byOwnerOf(this.sourceLoaders)];
    const { order, distinct } = this.scope.values;
    const rank = new Map(this.loadedRecords().map((record, index) => [record, index]));
    const recordsOf = (owner: ModelRecord) => {
      if (this.associationOf(owner).isLoaded) return this.associationOf(owner).targets;
      const own = (joins.get(owner) ?? []).filter(
        (join) => !sourceType || join.get(reflection.foreignType ?? "") === sourceType,
      );
      const records = own.flatMap((join) => sources.get(join) ?? []);
      if (order.length > 0) records.sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
      return distinct ? uniqueRecords(records) : records;
    };
    return new Map(owners.map((owner) => [owner, recordsOf(owner)]));
  }

  loadedRecords(): ModelRecord[] {
    return this.sourceLoaders.flatMap((loader) => loader.loadedRecords());
  }

  runnable(): Loader[] {
    if (this.owners.every((owner) => this.associationOf(owner).isLoaded)) return [this];
    if (!allRun(this.joinLoaders)) return this.joinLoaders.flatMap((loader) => loader.runnable());
    return allRun(this.sourceLoaders) ? [this] : this.sourceLoaders.flatMap((loader) => loader.runnable());
  }

  futureModels(): Model[] {
    if (this.hasRun) return [];
    if (allRun(this.joinLoaders)) return this.sourceLoaders.flatMap((loader) => loader.futureModels());
    return [...this.joinLoaders.flatMap((loader) => loader.futureModels()), ...modelsOnTheWay(this.reflection.source)];
  }

  private get joinLoaders(): Loader[] {
    this.cachedJoinLoaders ??= loadersFor(this.owners, this.reflection.through.name, this.joinScope());
    return this.cachedJoinLoaders;
  }

  private get sourceLoaders(): Loader[] {
    const joins = () => [...byOwnerOf(this.joinLoaders).values()].flat();
    this.cachedSourceLoaders ??= loadersFor(joins(), this.reflection.source.name, this.scope);
    return this.cachedSourceLoaders;
  }

  /** Conditions of the association's scope may concern the join table, so they are tried there, with the source joined. */
  private joinScope(): Relation {
    const { through, source, options, foreignType } = this.reflection;
    const all = through.klass.unscoped();
    const { where, includes, references, joins, leftJoins, order } = this.declaredScope.values;
    if (options.sourceType) return all.whereColumn(foreignType ?? "", options.sourceType);
    if (where.length === 0) return all;
    const viaSource = (own: readonly JoinValue[]): JoinValue[] =>
      own.length ? [{ kind: "named", branch: { name: source.name, children: branchesOf(own) } }] : [];
    const scope = all.with({
      where,
      includes: [{ name: source.name, children: includes }],
      references: references.length ? references : [{ table: source.klass.tableName, implicit: false }],
      joins: viaSource(joins),
      leftJoins: viaSource(leftJoins),
    });
    return isEagerLoading(scope) ? scope.with({ order }) : scope;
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

/** One loader for each reflection, target class and scope among the owners. */
export function loadersFor(owners: ModelRecord[], name: string, outer: Relation | null): Loader[] {
  const linked = owners.filter((owner) => owner.association(name).hasKlass);
  return [...groupBy(linked, (owner) => owner.association(name).reflection)].flatMap(([reflection, own]) => {
    const scopeFor = (owner: ModelRecord) => {
      const { klass } = owner.association(name);
      return linkScopes(
        { reflection },
        new Relation(klass),
        reflection.options.scope?.takesOwner ? owner : null,
      ).reduce((all, one) => all.merge(one), klass.unscoped());
    };
    const keyOf = (owner: ModelRecord) =>
      owner.association(name).klass.name +
      (reflection.options.scope?.takesOwner ? valuesKey(scopeFor(owner).values) : "");
    return [...groupBy(own, keyOf).values()].flatMap((group) => {
      const scope = group[0] && scopeFor(group[0]);
      const kind = reflection instanceof ThroughReflection ? ThroughLoader : DirectLoader;
      return scope ? [new kind(scope.model, group, reflection, scope, outer)] : [];
    });
  });
}
