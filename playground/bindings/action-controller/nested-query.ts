/** Reads a form body by Rack's rules, where `post[tag_ids][]=1` nests. */

export type FormValue = string | null | FormValue[] | FormFields;
export type FormFields = Map<string, FormValue>;

/** `kind` is the name of Rack's error. */
export class FormError extends Error {
  readonly kind: "ParameterTypeError" | "InvalidParameterError" | "ParamsTooDeepError" | "NotUtf8";

  constructor(kind: FormError["kind"], message: string) {
    super(message);
    this.kind = kind;
  }
}

const DEEPEST = 32;

function decode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) throw new FormError("InvalidParameterError", `invalid %-encoding (${text})`);
  try {
    return decodeURIComponent(text.replaceAll("+", " "));
  } catch {
    throw new FormError("NotUtf8", "A form value that is not valid UTF-8");
  }
}

/** The first key of a name, and what follows it. */
function splitName(name: string, nested: boolean): [key: string, rest: string] {
  const end = name.indexOf(nested ? "]" : "[", 1);
  if (end < 0 || (nested && !name.startsWith("["))) return [name, ""];
  if (!nested) return [name.slice(0, end), name.slice(end)];
  return [end === 1 ? "[]" : name.slice(1, end), name.slice(end + 1)];
}

function wrongType(expected: string, key: string, found: FormValue): FormError {
  const actual = typeof found === "string" ? "String" : Array.isArray(found) ? "Array" : "Rack::QueryParser::Params";
  return new FormError("ParameterTypeError", `expected ${expected} (got ${actual}) for param \`${key}'`);
}

/** A repeated name starts the next hash of a list. */
function isTaken(fields: FormFields, name: string): boolean {
  let value: FormValue | undefined = name.includes("[]") ? undefined : fields;
  for (const key of name.split(/[[\]]+/).filter(Boolean)) value = value instanceof Map ? value.get(key) : undefined;
  return value !== undefined;
}

/** Gives what the enclosing key should hold. */
function insert(fields: FormFields, name: string, value: string | null, depth: number): FormValue {
  if (depth >= DEEPEST) throw new FormError("ParamsTooDeepError", "Rack::QueryParser::ParamsTooDeepError");
  const [key, rest] = splitName(name, depth > 0);
  if (key === "") return null;
  if (rest === "" && key === "[]" && depth > 0) return [value];
  if (rest === "" || rest === "[") return fields.set(rest === "" ? key : name, value);

  const held = fields.get(key) ?? (rest.startsWith("[]") ? [] : new Map());
  if (!rest.startsWith("[]")) {
    if (!(held instanceof Map)) throw wrongType("Hash", key, held);
    return fields.set(key, insert(held, rest, value, depth + 1));
  }
  if (!Array.isArray(held)) throw wrongType("Array", key, held);
  const child = /^\[\]\[([^[\]]+)\]$/.exec(rest)?.[1] ?? rest.slice(2);
  const last = held.at(-1);
  if (rest === "[]") held.push(value);
  else if (last instanceof Map && !isTaken(last, child)) insert(last, child, value, depth + 1);
  else held.push(insert(new Map(), child, value, depth + 1));
  return fields.set(key, held);
}

export function parseNestedQuery(body: string): FormFields {
  const fields: FormFields = new Map();
  for (const pair of body.split(/& */)) {
    const sign = pair.indexOf("=");
    const [name, value] = sign < 0 ? [decode(pair), null] : [decode(pair.slice(0, sign)), decode(pair.slice(sign + 1))];
    insert(fields, name, value, 0);
  }
  return fields;
}

/** A scenario's `params` section holds one `# name=value` pair a line. */
export const formBodyOf = (section: string) =>
  section
    .split("\n")
    .map((line) => line.replace(/^#/, "").replace(/^[\0\t-\r ]+|(?<![\0\t-\r ])[\0\t-\r ]+$/g, ""))
    .filter(Boolean)
    .join("&");
