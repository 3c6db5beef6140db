import type { CollectionAssociation } from "../associations/collection-association.ts";
import { validateWithOwner } from "../associations/declarations/autosave-callbacks.ts";
import { BOOLEAN } from "../attributes/types.ts";
import { isAttributes, isBlank, isTruthy, textOf, toMap } from "../attributes/values.ts";
import { argumentError, NotCovered, recordError } from "../errors.ts";
import type { Model } from "../model.ts";
import { withEntry } from "../model-settings.ts";
import { ModelRecord } from "./record.ts";

type Fields = Map<string, unknown>;

export interface NestedAttributesOptions {
  allowDestroy?: boolean;
  updateOnly?: boolean;
  rejectIf?: (owner: ModelRecord, fields: Fields) => boolean;
  limit?: (owner: ModelRecord) => number | null;
}

export const allBlank = (_owner: ModelRecord, fields: Fields): boolean =>
  [...fields].every(([name, value]) => name === "_destroy" || isBlank(value));

export function acceptNestedAttributes(model: Model, name: string, options: NestedAttributesOptions): void {
  const { settings } = model;
  const reflection = model.reflections.get(name);
  if (!reflection) throw argumentError(`No association found for name \`${name}'. Has it been defined yet?`);
  reflection.options.autosave = true;
  validateWithOwner(model, reflection);
  settings.nestedAttributes = withEntry(settings.nestedAttributes, name, options);
  settings.writers = withEntry(settings.writers, `${name}_attributes`, (owner, input) => {
    const assignment = new NestedAssignment(owner, name);
    if (reflection.isCollection) assignment.toCollection(input);
    else assignment.toOne(input);
  });
}

const assignable = (fields: Fields) => new Map([...fields].filter(([name]) => name !== "id" && name !== "_destroy"));

class NestedAssignment {
  private readonly owner: ModelRecord;
  private readonly name: string;
  private readonly options: NestedAttributesOptions;

  constructor(owner: ModelRecord, name: string) {
    this.owner = owner;
    this.name = name;
    this.options = owner.model.settings.nestedAttributes.get(name) ?? {};
  }

  toOne(input: unknown): void {
    const { owner, name } = this;
    if (!isAttributes(input)) throw this.wrongShape("Hash", input);
    const fields = new Map(toMap(input));
    const id = fields.get("id");
    const current = owner.send(name);
    const existing = current instanceof ModelRecord ? current : null;
    if (existing && (this.options.updateOnly || (!isBlank(id) && textOf(existing.id) === textOf(id)))) {
      if (!this.rejects(fields)) this.assignOrMark(existing, fields);
    } else if (!isBlank(id)) throw this.notFound(id);
    else if (!this.willDestroy(fields) && !this.rejects(fields)) {
      const association = owner.association(name);
      if (existing?.isNew) {
        existing.assign(assignable(fields));
        association.initializeAttributes(existing);
      } else if (association.reflection.isPolymorphic && !owner.model.database.host.ownMethod(owner, `build_${name}`)) {
        throw argumentError(
          `Cannot build association \`${name}'. Are you trying to build a polymorphic one-to-one association?`,
        );
      } else owner.dispatch(`build_${name}`, [assignable(fields)], () => association.build(assignable(fields)));
    }
  }

  toCollection(input: unknown): void {
    const entries = this.entriesOf(input);
    const association = this.owner.association(this.name) as CollectionAssociation;
    const ids = entries.map((fields) => fields.get("id")).filter(isTruthy);
    const candidates =
      association.isLoaded || ids.length === 0 ? null : association.scope().whereColumn(association.klass.keyName, ids);
    const loaded = association.isLoaded ? association.target : [];
    const withId = (records: readonly ModelRecord[], id: unknown) =>
      records.find((one) => textOf(one.id) === textOf(id));
    const lookUp = (id: unknown) => {
      if (candidates && this.owner.model.database.traits.nestedAttributesProbeFirst) {
        if (candidates.isEmpty()) return undefined;
        candidates.first();
      }
      return withId(candidates?.records() ?? loaded, id);
    };
    for (const fields of entries) {
      const id = fields.get("id");
      if (isBlank(id)) {
        if (!this.willDestroy(fields) && !this.rejects(fields)) association.reader().build(assignable(fields));
        continue;
      }
      const existing = lookUp(id);
      if (!existing) throw this.notFound(id);
      if (this.rejects(fields)) continue;
      const known = withId(association.target, id);
      if (!known) association.addToTarget(existing, { skipHooks: true });
      this.assignOrMark(known ?? existing, fields);
    }
  }

  private entriesOf(input: unknown): Fields[] {
    if (!Array.isArray(input) && !isAttributes(input)) throw this.wrongShape("Hash or Array", input);
    const given = Array.isArray(input) ? input : [...toMap(input).values()];
    const limit = this.options.limit?.(this.owner) ?? null;
    if (limit !== null && given.length > limit) {
      throw recordError(
        "NestedAttributes::TooManyRecords",
        `Maximum ${limit} records are allowed. Got ${given.length} records instead.`,
      );
    }
    const entries: unknown[] = !Array.isArray(input) && toMap(input).has("id") ? [input] : given;
    if (!entries.every(isAttributes))
      throw new NotCovered("Nested attributes whose entries are not hashes are not covered");
    return entries.map((entry) => new Map(toMap(entry)));
  }

  private assignOrMark(record: ModelRecord, fields: Fields): void {
    record.assign(assignable(fields));
    if (!this.willDestroy(fields)) return;
    record.dispatch("mark_for_destruction", [], () => {
      record.markedForDestruction = true;
    });
  }

  private willDestroy(fields: Fields): boolean {
    return this.options.allowDestroy === true && BOOLEAN.cast(fields.get("_destroy")) === true;
  }

  private rejects(fields: Fields): boolean {
    return !this.willDestroy(fields) && (this.options.rejectIf?.(this.owner, fields) ?? false);
  }

  private wrongShape(expected: string, input: unknown) {
    const got = this.owner.model.database.host.className(input);
    return argumentError(`${expected} expected for \`${this.name}\` attributes, got ${got}`);
  }

  private notFound(id: unknown) {
    const { model } = this.owner;
    const target = model.reflections.get(this.name)?.klass.name;
    return recordError(
      "RecordNotFound",
      `Couldn't find ${target} with ID=${textOf(id)} for ${model.name} with ID=${textOf(this.owner.id)}`,
    );
  }
}
