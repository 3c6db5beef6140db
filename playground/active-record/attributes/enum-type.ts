import { argumentError } from "../errors.ts";
import type { AttributeType } from "./types.ts";
import { isBlank, Keyword, sameValue, textOf, type Value } from "./values.ts";

export interface EnumDefinition {
  mapping: ReadonlyMap<string, Value>;
  /** An unknown label fails validation instead of raising. */
  validates: boolean;
}

export function enumType(name: string, { mapping, validates }: EnumDefinition, subtype: AttributeType): AttributeType {
  const asLabel = (input: unknown) =>
    (typeof input === "string" || input instanceof Keyword) && mapping.has(String(input)) ? String(input) : undefined;
  const labelOf = (stored: unknown) => [...mapping].find(([, value]) => sameValue(value, stored))?.[0];
  return {
    name: subtype.name,
    subtype,
    cast: (input) => asLabel(input) ?? labelOf(input) ?? (isBlank(input) ? null : (input as Value)),
    deserialize: (stored) => labelOf(subtype.deserialize(stored)) ?? null,
    serialize(input) {
      const label = asLabel(input);
      return subtype.serialize(label === undefined ? input : mapping.get(label));
    },
    assertValid(input) {
      if (validates || isBlank(input) || (asLabel(input) ?? labelOf(input)) !== undefined) return;
      throw argumentError(`'${textOf(input)}' is not a valid ${name}`);
    },
  };
}
