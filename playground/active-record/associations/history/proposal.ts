/** Jon Leighton's design of December 2010, which never shipped. Where it is silent, Rails 3.0's rule stands in. */
import type { ModelRecord } from "../../record/record.ts";
import type { Dependent } from "../../reflection/options.ts";
import { deleteRows, updateAll } from "../../relation/modification.ts";
import type { Association } from "../association.ts";
import { destroyEach, keepingTarget } from "./early-collection.ts";
import { EarlyJoinTableAssociation, UnlinkingThroughAssociation } from "./early-through.ts";

function saySilent({ owner }: Association, subject: string): void {
  const { database } = owner.model;
  database.onWarning(
    `The proposal is silent on ${subject}. What you see there is Rails 3.0, which it set out to change.`,
  );
}

/** `delete` and `destroy` act on the same rows, the targets, just as on a plain has_many. */
export class ProposedThroughAssociation extends UnlinkingThroughAssociation {
  /** The call under way that the proposal has no rule for. */
  private unstated: string | null = null;

  override handleDependency(): void {
    const { dependent } = this.options;
    if (dependent !== "destroy") saySilent(this, `destroying the owner of a through with \`dependent: :${dependent}\``);
    else if (!this.reflection.source.isBelongsTo) saySilent(this, "a through whose source is not a `belongs_to`");
    super.handleDependency();
  }

  override delete(records: readonly unknown[]): ModelRecord[] | null {
    return this.isStated(records)
      ? this.deleteOrDestroy(records, this.options.dependent ?? "nullify")
      : super.delete(records);
  }

  override destroy(records: readonly unknown[]): ModelRecord[] | null {
    return this.isStated(records)
      ? keepingTarget(this, () => this.deleteOrDestroy(records, "destroy"))
      : super.destroy(records);
  }

  override deleteAll(strategy: unknown = null): number {
    return this.withoutRule("`delete_all`", () => super.deleteAll(strategy));
  }

  override clear(): void {
    this.withoutRule("`clear`", () => super.clear());
  }

  override replace(records: unknown): ModelRecord[] | null {
    return this.withoutRule("assignment", () => super.replace(records));
  }

  protected override deleteRecords(records: ModelRecord[], method: Dependent | undefined): number {
    const { klass, reflection } = this;
    if (method === undefined) this.unlink(records);
    else if (method === "destroy") destroyEach(records);
    else if (method === "delete_all")
      deleteRows(
        klass.all().whereColumn(
          klass.keyName,
          records.map(({ id }) => id),
        ),
      );
    else updateAll(this.joinRowsFor(records), new Map([[reflection.source.foreignKey, null]]));
    return records.length;
  }

  private isStated(records: readonly unknown[]): boolean {
    const subject = this.reflection.source.isBelongsTo
      ? this.unstated && `${this.unstated} on a through`
      : "a through whose source is not a `belongs_to`";
    if (subject && records.flat().length > 0) saySilent(this, subject);
    return !subject;
  }

  private withoutRule<T>(call: string, body: () => T): T {
    const outer = this.unstated;
    this.unstated ??= call;
    try {
      return body();
    } finally {
      this.unstated = outer;
    }
  }
}

export class UnproposedJoinTableAssociation extends EarlyJoinTableAssociation {
  protected override deleteRecords(records: ModelRecord[], method: Dependent | undefined): number {
    saySilent(this, "`has_and_belongs_to_many`");
    return super.deleteRecords(records, method);
  }
}

/** For a through with no `dependent:`, whose owner is being destroyed. */
export const saySilentOnOwner = (association: Association): void =>
  saySilent(association, "destroying the owner of a through with no `dependent:`");
