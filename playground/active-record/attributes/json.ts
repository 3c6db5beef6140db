import { NotCovered } from "../errors.ts";
import type { AttributeType } from "./types.ts";
import { Json } from "./values.ts";

/** A json column. Only the host can encode its values, so anything but a document is handed to it. */
export function jsonType(encode: (value: unknown) => string): AttributeType {
  const cast = (input: unknown) => {
    if (input === null || input === undefined) return null;
    const text = input instanceof Json ? String(input) : encode(input);
    return new Json(() => text);
  };
  return {
    name: "json",
    cast,
    deserialize(stored) {
      if (stored === null || typeof stored === "string" || typeof stored === "number")
        return stored === null ? null : new Json(() => String(stored));
      throw new NotCovered("This value of a json column is not covered");
    },
    serialize: (input) => cast(input)?.toString() ?? null,
  };
}
