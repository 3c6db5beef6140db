import type { Model } from "../../model.ts";
import { uniqueRecords } from "../../record/identity.ts";
import type { ModelRecord } from "../../record/record.ts";
import { ThroughReflection } from "../../reflection/through-reflection.ts";
import { isEagerLoading } from "../../relation/eager-loading.ts";
import { linkScopes } from "../../relation/join-dependency.ts";
import { branchesOf } from "../../relation/joins.ts";
import { Relation } from "../../relation/relation.ts";
import { type JoinValue, valuesKey } from "../../relation/values.ts";

import { DirectLoader } from "./direct-loader.ts";
import { groupBy, Loader, modelsOnTheWay } from "./loader.ts";

const byOwnerOf = (loaders: Loader[]) => new Map(loaders.flatMap((loader) => [...loader.recordsByOwner()]));
const allRun = (loaders: Loader[]) => loaders.every(({ hasRun }) => hasRun);

/** Loads the join records, then their sources. */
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
