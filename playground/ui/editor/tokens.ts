export type TokenKind = "comment" | "string" | "symbol" | "keyword" | "constant" | "number";

export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
}

const KEYWORDS =
  "and begin break case class def do else elsif end ensure false if in module next nil not or private raise rescue " +
  "return self super then throw true unless until when while yield";

const PATTERNS: [TokenKind, RegExp][] = [
  ["comment", /#.*/u],
  ["string", /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|%[wi]\[[^\]]*\]?/u],
  ["symbol", /(?<!:):[\p{L}_][\p{L}\d_]*[?!]?|(?<![\p{L}\d_])[\p{L}_][\p{L}\d_]*[?!]?:(?!:)/u],
  ["keyword", new RegExp(`(?<![\\p{L}\\d_.])(?:${KEYWORDS.replaceAll(" ", "|")})(?![\\p{L}\\d_?!])`, "u")],
  ["constant", /(?<![\p{L}\d_])[A-Z][\p{L}\d_]*/u],
  ["number", /(?<![\p{L}\d_])\d[\d_]*(?:\.\d+)?/u],
];

const ANY_TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern.source})`).join("|"), "gu");

/** Enough of Ruby to colour one line where Monaco is absent. */
export function tokensOf(line: string): Token[] {
  return [...line.matchAll(ANY_TOKEN)].flatMap((match) => {
    const kind = PATTERNS.find((_, index) => match[index + 1] !== undefined)?.[0];
    return kind ? [{ kind, start: match.index, end: match.index + match[0].length }] : [];
  });
}
