import { NotCovered } from "../errors.ts";
import { ModelRecord } from "../record/record.ts";
import type { Relation } from "../relation/relation.ts";
import { HasOneAssociation } from "./has-one-association.ts";
import type { SingularAssociation } from "./singular-association.ts";
import { ensureNotNested, joinAssociation, joinAttributes, keyToJoin, withJoinScopes } from "./through.ts";

export class HasOneThroughAssociation extends HasOneAssociation {
  protected override replace(record: unknown, save: boolean): void {
    if (record !== null && !(record instanceof ModelRecord)) {
      throw new NotCovered("Assigning anything but a record to a has_one :through is not covered");
    }
    ensureNotNested(this);
    this.operation("=", () => this.link(record, save));
    this.setTarget(record);
  }

  protected override targetScope(): Relation {
    return withJoinScopes(super.targetScope(), this);
  }

  protected override currentKeys(): string | null {
    return keyToJoin(this);
  }

  protected override hasForeignKey(): boolean {
    return keyToJoin(this) !== null;
  }

  private link(record: ModelRecord | null, save: boolean): void {
    const joins = joinAssociation(this) as SingularAssociation;
    let join = joins.loadTarget();
    if (!record) {
      join?.destroy();
      return;
    }
    const attributes = joinAttributes(this, [record]);
    if (join?.isDestroyed()) join = joins.reload();
    if (join?.isNew) join.assign(attributes);
    else if (join) join.update(attributes);
    else if (this.owner.isNew || !save) joins.build(attributes);
    else joins.create(attributes, false);
  }
}
