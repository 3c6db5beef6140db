import type { AssociationOptions } from "../../reflection/options.ts";
import type { AssociationClass } from "../../reflection/reflection.ts";
import type { AssociationMacro } from "../../trace/descriptions.ts";
import type { Traits } from "../../traits.ts";
import { BelongsToAssociation, PolymorphicBelongsToAssociation } from "../belongs-to-association.ts";
import { HasManyAssociation } from "../has-many-association.ts";
import { HasManyThroughAssociation } from "../has-many-through-association.ts";
import { HasOneAssociation } from "../has-one-association.ts";
import { HasOneThroughAssociation } from "../has-one-through-association.ts";
import { EarlyHasManyAssociation } from "../history/early-has-many.ts";
import {
  EarlyJoinTableAssociation,
  EarlyThroughAssociation,
  UnlinkingThroughAssociation,
} from "../history/early-through.ts";
import { ProposedThroughAssociation, UnproposedJoinTableAssociation } from "../history/proposal.ts";

type Collections = [plain: AssociationClass, through: AssociationClass, joinTable: AssociationClass];

const COLLECTIONS: Record<Traits["throughDestroyRemoves"], Collections> = {
  joins: [HasManyAssociation, HasManyThroughAssociation, HasManyThroughAssociation],
  targets: [EarlyHasManyAssociation, EarlyThroughAssociation, EarlyJoinTableAssociation],
  both: [EarlyHasManyAssociation, UnlinkingThroughAssociation, EarlyJoinTableAssociation],
  targets_like_delete: [EarlyHasManyAssociation, ProposedThroughAssociation, UnproposedJoinTableAssociation],
};

/** The class that carries out an association's rules in the chosen Rails version. */
export function associationClass(
  macro: AssociationMacro,
  options: AssociationOptions,
  traits: Traits,
): AssociationClass {
  if (macro === "belongs_to") return options.polymorphic ? PolymorphicBelongsToAssociation : BelongsToAssociation;
  if (macro === "has_one") return options.through ? HasOneThroughAssociation : HasOneAssociation;
  const [plain, through, joinTable] = COLLECTIONS[traits.throughDestroyRemoves];
  return macro === "has_and_belongs_to_many" ? joinTable : options.through ? through : plain;
}
