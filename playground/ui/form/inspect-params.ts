import {
  FormError,
  type FormValue,
  formBodyOf,
  parseNestedQuery,
} from "../../bindings/action-controller/nested-query.ts";

function inspect(value: FormValue): string {
  if (value === null) return "nil";
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(inspect).join(", ")}]`;
  return `{${[...value].map(([key, held]) => `${inspect(key)} => ${inspect(held)}`).join(", ")}}`;
}

/** A `params` section as the hash that the controller gets. */
export function inspectParams(params: string): string {
  try {
    return inspect(parseNestedQuery(formBodyOf(params)));
  } catch (error) {
    if (error instanceof FormError) return error.message;
    throw error;
  }
}
