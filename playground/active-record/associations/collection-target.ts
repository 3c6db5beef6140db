import { includesRecord, RecordMap, sameRecord } from "../record/identity.ts";
import type { ModelRecord } from "../record/record.ts";
import type { HookName } from "../reflection/options.ts";
import type { Relation } from "../relation/relation.ts";
import { recordRef } from "../trace/causes.ts";
import type { CallbackEntry } from "../trace/events.ts";
import { Association } from "./association.ts";

export interface Addition {
  skipHooks?: boolean;
  /** Take the place of another instance of the same record. */
  replace?: boolean;
  /** The record is being linked from its own side. */
  inversing?: boolean;
  /** Saves the record. It calls `written` once the row exists, before the record's after callbacks. */
  insert?: (written: () => void) => void;
}

/** The records that a collection holds in memory, and how they are kept in step with the database. */
export abstract class CollectionTarget extends Association {
  target: ModelRecord[] = [];
  protected cachedIds: unknown[] | null = null;
  private addedInstances = new Set<ModelRecord>();
  private wasLoadedAtInsert = false;

  get targets(): ModelRecord[] {
    return this.target;
  }

  /** An unsaved owner has no rows to look for. */
  get isNullScope(): boolean {
    return this.owner.isNew && !this.hasForeignKey();
  }

  /** Whether a query would miss something that the collection already holds. */
  get findsFromTarget(): boolean {
    return this.isLoaded || this.owner.isNew || this.target.some((record) => record.isNew || record.hasChanges);
  }

  override reset(): void {
    super.reset();
    this.target = [];
    this.addedInstances = new Set();
    this.cachedIds = null;
  }

  override scope(): Relation {
    return this.isNullScope ? super.scope().none() : super.scope();
  }

  reload(): void {
    this.reset();
    this.resetScope();
    this.loadTarget();
  }

  loadTarget(): ModelRecord[] {
    if (this.needsLoading()) this.target = mergeWithMemory(this.findTarget(), this.target);
    this.markLoaded();
    return this.target;
  }

  inversedFrom(record: ModelRecord | null): void {
    if (record) this.takeInverse(record);
  }

  appendLoaded(record: ModelRecord): void {
    this.target.push(record);
  }

  /** Null where a `before_add` hook threw `:abort`. */
  addToTarget(record: ModelRecord, addition: Addition = {}): ModelRecord | null {
    return this.putInTarget(record, {
      ...addition,
      replace: addition.replace || this.ownScope().values.distinct === true,
    });
  }

  protected takeInverse(record: ModelRecord): void {
    this.putInTarget(record, { skipHooks: true, replace: true, inversing: true });
  }

  protected putInTarget(record: ModelRecord, { skipHooks, replace, inversing, insert }: Addition): ModelRecord | null {
    const position = () => this.target.findIndex((one) => sameRecord(one, record));
    try {
      let index = replace && (!record.isNew || this.addedInstances.has(record)) ? position() : -1;
      if (!skipHooks && !this.passesHooks("before_add", [record])) return null;
      this.setInverse(record);
      this.wasLoadedAtInsert = true;
      insert?.(() => {
        this.wasLoadedAtInsert = this.isLoaded;
      });
      if (index < 0 && this.addedInstances.has(record)) index = position();
      if (inversing || index >= 0 || record.isNew) this.addedInstances.add(record);
      if (index >= 0) this.target[index] = record;
      else if (this.wasLoadedAtInsert || !this.isLoaded) {
        // Otherwise one of the record's callbacks loaded the collection, with the new row in it.
        this.cachedIds = null;
        this.target.push(record);
      }
      if (!skipHooks) this.runHooks("after_add", [record]);
      return record;
    } finally {
      this.wasLoadedAtInsert = false;
    }
  }

  protected holds(record: ModelRecord): boolean {
    return includesRecord(this.target, record);
  }

  protected passesHooks(name: HookName, records: readonly ModelRecord[]): boolean {
    return !this.options.hooks?.[name] || this.owner.model.database.host.catchAbort(() => this.runHooks(name, records));
  }

  protected runHooks(name: HookName, records: readonly ModelRecord[]): void {
    const { hooks, at } = this.options;
    const { journal, host } = this.owner.model.database;
    for (const record of hooks?.[name] ? records : []) {
      for (const hook of hooks?.[name] ?? []) {
        const label = hook.name ? `${name}: :${hook.name}` : name;
        journal.within(
          () => ({ kind: "callback", label, record: recordRef(record), at }),
          () => {
            const entry = journal.add<CallbackEntry>({
              callback: name,
              name: hook.name,
              record: recordRef(record),
              at,
            });
            try {
              hook.run(this.owner, record);
            } catch (thrown) {
              if (host.isJump(thrown)) entry.halted = true;
              throw thrown;
            }
          },
        );
      }
    }
  }
}

/** Instances already in memory stand in for their rows, refreshed except where they have unsaved changes. */
function mergeWithMemory(found: ModelRecord[], memory: ModelRecord[]): ModelRecord[] {
  if (memory.length === 0) return [...found];
  const unused = new RecordMap<ModelRecord | null>();
  for (const record of memory) unused.set(record, record);
  const merged = found.map((row) => {
    const known = unused.get(row);
    if (!known) return row;
    unused.set(row, null);
    const kept = [...known.attributes.changedNames(), ...known.model.settings.readonlyAttributes];
    for (const name of row.attributes.names()) {
      if (known.attributes.holds(name) && !kept.includes(name)) known.attributes.set(name, row.get(name));
    }
    return known;
  });
  return [...merged, ...memory.filter((record) => unused.get(record) && !record.isPersisted())];
}
