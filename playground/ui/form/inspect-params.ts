import { fetchOr } from "../../explain/collections.ts";
import { pairsOf } from "./state.ts";

type Param = string | string[] | Map<string, Param>;

function inspect(param: Param): string {
  if (typeof param === "string") return JSON.stringify(param);
  if (Array.isArray(param)) return `[${param.map(inspect).join(", ")}]`;
  return `{${[...param].map(([key, value]) => `${inspect(key)} => ${inspect(value)}`).join(", ")}}`;
}

/** A form body as the hash that Rails builds from names like `post[title]` and `post[tag_ids][]`. */
export function inspectParams(params: string): string {
  const root = new Map<string, Param>();
  for (const [name, value] of pairsOf(params)) {
    const path = name.match(/[^[\]]+/g) ?? [];
    const key = path.pop() ?? name;
    let hash: Param = root;
    for (const step of path) if (hash instanceof Map) hash = fetchOr<string, Param>(hash, step, () => new Map());
    if (!(hash instanceof Map)) continue;
    const known = hash.get(key);
    if (!name.endsWith("[]")) hash.set(key, value);
    else if (Array.isArray(known)) known.push(value);
    else hash.set(key, [value]);
  }
  return inspect(root);
}
