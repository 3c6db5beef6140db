export interface SqlToken {
  text: string;
  kind: "verb" | "keyword" | "name" | "string" | "number" | "other";
}

const NAME = /"(?:[^"]|"")*"/.source;
const STRING = /'[^']*(?:''[^']*)*'/.source;
const NUMBER = /(?<!\w)-?\d+(?:\.\d+)?/.source;
const TOKEN = new RegExp(`(${NAME})|(${STRING})|(${NUMBER})|(\\b[A-Z]{2,}\\b)`, "g");
const LITERAL = new RegExp(`(${NAME})|${STRING}|${NUMBER}`, "g");

/** The statement cut into pieces that join to give it back. */
export function sqlTokens(sql: string): SqlToken[] {
  const tokens: SqlToken[] = [];
  let end = 0;
  for (const { 0: text, 1: name, 2: string, 3: number, index } of sql.matchAll(TOKEN)) {
    if (index > end) tokens.push({ text: sql.slice(end, index), kind: "other" });
    const word = index === 0 ? "verb" : "keyword";
    tokens.push({ text, kind: name ? "name" : string ? "string" : number ? "number" : word });
    end = index + text.length;
  }
  if (end < sql.length) tokens.push({ text: sql.slice(end), kind: "other" });
  return tokens;
}

/** The statement with `?` for its values: what its repeats have in common. */
export const sqlShape = (sql: string) =>
  sql.replace(LITERAL, (_, name?: string) => name ?? "?").replace(/\(\?(?:, \?)+\)/g, "(?)");

export const opensTransaction = (sql: string) => /^(BEGIN|SAVEPOINT)\b/i.test(sql);
export const closesTransaction = (sql: string) => /^(COMMIT|ROLLBACK|RELEASE)\b/i.test(sql);
