import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { IndexTarget } from "./options.ts";

const MAX_INDEX_NAME_BYTES = 62;

const digest = (text: string) => bytesToHex(sha256(utf8ToBytes(text))).slice(0, 10);

export const quoteText = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** Rails takes a lone string with anything but word characters for an SQL expression. */
export const isExpression = (target: IndexTarget): target is string => typeof target === "string" && /\W/.test(target);

export function indexName(table: string, target: IndexTarget, shorten: boolean): string {
  const columns = isExpression(target) ? [(target.match(/\w+/g) ?? []).join("_")] : [target].flat();
  const name = `index_${table}_on_${columns.join("_and_")}`;
  if (!shorten || utf8ToBytes(name).length <= MAX_INDEX_NAME_BYTES) return name;
  const suffix = `_${digest(name)}`;
  const stem = [...`idx_on_${columns.join("_")}`];
  while (utf8ToBytes(stem.join("")).length > MAX_INDEX_NAME_BYTES - suffix.length) stem.pop();
  return stem.join("") + suffix;
}

export const checkConstraintName = (table: string, expression: string) =>
  `chk_rails_${digest(`${table}_${expression}_chk`)}`;

/** @example joinTableName("music_records", "music_artists") // "music_artists_records" */
export function joinTableName(first: string, second: string): string {
  return [first, second]
    .sort()
    .join("\n")
    .replace(/^(.*[_.])(.+)\n\1(.+)/, "$1$2_$3")
    .replace("\n", "_");
}
