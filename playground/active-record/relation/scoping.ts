/** Default scopes, and the scope that is current while a block runs. */
import { typeConditionColumn } from "../inheritance.ts";
import type { Model } from "../model.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Predicate } from "../sql/nodes.ts";
import { conditionOn } from "./conditions.ts";
import { Relation } from "./relation.ts";
import { valuesKey } from "./values.ts";

/** @example { apply: (relation) => relation.where({ live: true }) } */
export interface Scope {
  apply(relation: Relation, owner: ModelRecord | null): Relation | null;
  takesOwner?: boolean;
}

export const applyScope = (scope: Scope, relation: Relation, owner: ModelRecord | null): Relation =>
  scope.apply(relation, owner) ?? relation;

export class ScopeState {
  /** Set on this very class. */
  own: Relation | null = null;
  /** On a base class: its default scope is being built, and must not be applied to itself. */
  buildingDefault = false;
  private readonly model: Model;

  constructor(model: Model) {
    this.model = model;
  }

  get current(): Relation | null {
    const { model } = this;
    return this.own ?? (model.baseClass === model ? null : (model.superclass?.scoping.current ?? null));
  }

  /** Whether queries on the class can be anything but plain. */
  get isScoped(): boolean {
    return this.current !== null || this.model.settings.defaultScopes.length > 0;
  }

  within<T>(scope: Relation | null, body: () => T): T {
    const previous = this.own;
    this.own = scope;
    try {
      return body();
    } finally {
      this.own = previous;
    }
  }
}

export function typeCondition(relation: Relation): Predicate[] {
  const { model } = relation;
  const column = typeConditionColumn(model);
  if (column === null) return [];
  const names = [model, ...model.descendants].map(({ name }) => name);
  return [conditionOn(relation.conditionTable, column, names)];
}

export function unscoped(model: Model): Relation {
  const bare = new Relation(model);
  const condition = model.baseClass.scoping.buildingDefault ? [] : typeCondition(bare);
  return condition.length ? bare.whereAll(condition) : bare;
}

export const isEmptyScope = (relation: Relation): boolean =>
  valuesKey(relation.values) === valuesKey(unscoped(relation.model).values);

export function withDefaultScope(relation: Relation, onlyForAllQueries = false): Relation {
  const { model } = relation;
  const state = model.baseClass.scoping;
  const { defaultScopes } = model.settings;
  if (defaultScopes.length === 0 || model.abstract || state.buildingDefault) return relation;
  state.buildingDefault = true;
  try {
    return defaultScopes
      .filter(({ allQueries }) => allQueries || !onlyForAllQueries)
      .reduce((scoped, { scope }) => applyScope(scope, scoped, null), relation);
  } finally {
    state.buildingDefault = false;
  }
}

export function allOf(model: Model): Relation {
  const { current } = model.scoping;
  if (!current) return withDefaultScope(unscoped(model));
  return current.model === model ? current.with() : unscoped(model).merge(current).with();
}

/** Associations ignore the current scope, except that `unscoped { }` lifts the default scope from them too. */
export function scopeForAssociation(relation: Relation): Relation {
  const { current } = relation.model.scoping;
  return current && isEmptyScope(current) ? relation : withDefaultScope(relation);
}
