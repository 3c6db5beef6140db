import type { Attributes } from "../attributes/values.ts";
import type { Configure } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { recordInvalid } from "../validations/validate.ts";
import { Association } from "./association.ts";

export abstract class SingularAssociation extends Association {
  target: ModelRecord | null = null;

  get targets(): ModelRecord[] {
    return this.target ? [this.target] : [];
  }

  reader(): ModelRecord | null {
    return !this.isLoaded || this.isStale ? this.reload() : this.target;
  }

  writer(record: unknown): void {
    this.replace(record, true);
  }

  override reset(): void {
    super.reset();
    this.target = null;
  }

  reload(): ModelRecord | null {
    this.reset();
    this.resetScope();
    return this.loadTarget();
  }

  loadTarget(): ModelRecord | null {
    if ((this.keysAtLoad !== null && this.isStale) || this.needsLoading()) this.target = this.findTarget()[0] ?? null;
    if (!this.isLoaded) this.markLoaded();
    return this.target;
  }

  setTarget(record: ModelRecord | null): void {
    this.target = record;
    this.markLoaded();
  }

  inversedFrom(record: ModelRecord | null): void {
    this.setTarget(record);
  }

  appendLoaded(record: ModelRecord): void {
    this.setTarget(record);
  }

  build(attributes: Attributes | null, configure?: Configure): ModelRecord {
    const record = this.buildRecord(attributes, configure);
    this.replace(record, false);
    return record;
  }

  create(attributes: Attributes | null, raises: boolean, configure?: Configure): ModelRecord {
    const record = this.buildRecord(attributes, configure);
    const saved = record.save();
    this.replace(record, false);
    if (!saved && raises) throw recordInvalid(record);
    return record;
  }

  protected abstract replace(record: unknown, save: boolean): void;

  protected takeInverse(record: ModelRecord): void {
    this.setTarget(record);
  }

  protected override attributesForCreate(): Map<string, unknown> {
    const attributes = super.attributesForCreate();
    attributes.delete(this.klass.keyName);
    return attributes;
  }
}
