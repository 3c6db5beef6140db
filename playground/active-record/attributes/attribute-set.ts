import { RailsError } from "../errors.ts";
import { sameValue, type Value } from "./values.ts";

export type Change = readonly [before: Value, after: Value];

/** A record's values, and what they were when it last agreed with the database. */
export class AttributeSet {
  frozen = false;
  /** The locking column reads as 0, but its row holds NULL. */
  hasNullVersion = false;
  private readonly values: Map<string, Value>;
  private originals: Map<string, Value> | null = null;
  private inputs: Map<string, unknown> | null = null;
  /**
   * Rails builds the attributes of a loaded row on first use, and after a save keeps them in that order, which is
   * then the order of the columns in the next UPDATE. Null where the order is settled.
   */
  private firstUses: string[] | null;

  constructor(values: Map<string, Value>, loaded = false) {
    this.values = values;
    this.firstUses = loaded ? [] : null;
  }

  get(name: string): Value {
    return this.values.get(name) ?? null;
  }

  holds(name: string): boolean {
    return this.values.has(name);
  }

  /** Like `holds`, but counts as a use. */
  has(name: string): boolean {
    this.use(name);
    return this.values.has(name);
  }

  names(): string[] {
    const names = [...this.values.keys()];
    if (this.firstUses && this.firstUses.length < names.length) for (const name of names) this.use(name);
    return names;
  }

  /** @param input what was assigned, before the cast */
  set(name: string, value: Value, input: unknown = value): void {
    if (this.frozen) throw new RailsError("FrozenError", "can't modify frozen attributes");
    this.use(name);
    this.originals ??= new Map();
    if (!this.originals.has(name)) this.originals.set(name, this.get(name));
    this.values.set(name, value);
    if (input === value) this.inputs?.delete(name);
    else this.inputs = (this.inputs ?? new Map()).set(name, input);
  }

  beforeTypeCast(name: string): unknown {
    return this.inputs?.has(name) ? this.inputs.get(name) : this.get(name);
  }

  original(name: string): Value {
    this.use(name);
    return this.originals?.has(name) ? (this.originals.get(name) ?? null) : this.get(name);
  }

  isChanged(name: string): boolean {
    return !sameValue(this.original(name), this.get(name));
  }

  changedNames(): string[] {
    return this.names().filter((name) => this.originals !== null && this.isChanged(name));
  }

  changes(): Map<string, Change> {
    return new Map(this.changedNames().map((name) => [name, [this.original(name), this.get(name)]]));
  }

  clearChange(name: string): void {
    if (this.frozen) throw new RailsError("FrozenError", "can't modify frozen Hash");
    this.use(name);
    this.originals?.delete(name);
  }

  /** The same values with no change pending, as after a save. */
  settled(): AttributeSet {
    const order = this.firstUses ? new Set([...this.firstUses, ...this.values.keys()]) : this.values.keys();
    return new AttributeSet(new Map(Array.from(order, (name) => [name, this.get(name)])));
  }

  /** These attributes with the values of `later` as unsaved changes, as after a rollback. */
  withValuesOf(later: AttributeSet): AttributeSet {
    const restored = this.settled();
    restored.originals = this.originals && new Map(this.originals);
    for (const name of this.values.keys()) {
      if (!sameValue(this.get(name), later.get(name))) restored.set(name, later.get(name));
    }
    return restored;
  }

  private use(name: string): void {
    if (this.firstUses && !this.firstUses.includes(name) && this.values.has(name)) this.firstUses.push(name);
  }
}
