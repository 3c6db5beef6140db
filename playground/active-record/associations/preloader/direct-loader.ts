import { textOf } from "../../attributes/values.ts";
import type { Model } from "../../model.ts";
import type { ModelRecord } from "../../record/record.ts";
import { valuesKey } from "../../relation/values.ts";

import { groupBy, Loader } from "./loader.ts";

/** An association that takes one query, shared with any others that ask the same. */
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
