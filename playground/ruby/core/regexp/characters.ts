/** Ruby's character classes, escapes and anchors, as JavaScript patterns for the `u` flag. */

export const POSIX_CLASSES = new Map(
  Object.entries({
    alpha: String.raw`\p{Alphabetic}`,
    digit: String.raw`\p{Nd}`,
    alnum: String.raw`\p{Alphabetic}\p{Nd}`,
    upper: String.raw`\p{Uppercase}`,
    lower: String.raw`\p{Lowercase}`,
    space: String.raw`\p{White_Space}`,
    blank: String.raw`\p{Zs}\t`,
    cntrl: String.raw`\p{Cc}`,
    punct: String.raw`\p{P}$+<=>\^\x60|~`,
    xdigit: "0-9A-Fa-f",
    word: String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}`,
    ascii: String.raw`\x00-\x7f`,
  }),
);

const WORD = `[${POSIX_CLASSES.get("word")}]`;

/** Ruby's `\s` is ASCII only, while its `\b` knows every letter. */
const CLASS_ESCAPES = new Map(
  Object.entries({ s: String.raw`\t-\r `, S: String.raw`\x00-\x08\x0e-\x1f!-\u{10ffff}`, h: "0-9A-Fa-f" }),
);

const OUTER_ESCAPES = new Map(
  Object.entries({
    A: "^",
    z: "$",
    Z: String.raw`(?=\n?$)`,
    H: "[^0-9A-Fa-f]",
    R: String.raw`(?:\r\n|[\n-\r\x85\u2028\u2029])`,
    b: `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
    B: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
  }),
);

export const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

export function translateEscape(token: string, inClass: boolean, refuse: () => never): string {
  const letter = [...token][1] ?? "";
  const wrap = (members: string) => (inClass ? members : `[${members}]`);
  const members =
    CLASS_ESCAPES.get(letter) ?? (letter === "p" ? POSIX_CLASSES.get(token.slice(3, -1).toLowerCase()) : undefined);
  if (members) return wrap(members);
  const special = inClass ? undefined : OUTER_ESCAPES.get(letter);
  if (special) return special;
  if (letter === "x" || letter === "0")
    return literal(String.fromCharCode(Number.parseInt(`0${token.slice(2)}`, letter === "x" ? 16 : 8)));
  if (letter === "e" || letter === "a") return literal(letter === "e" ? "\x1b" : "\x07");
  if (/[dDwWtnrfvupPb]/.test(letter)) return token;
  return /[A-Za-z]/.test(letter) ? refuse() : literal(letter);
}

/** `Regexp.escape`. */
export const escapeRegexp = (text: string) =>
  text
    .replace(/[[\]{}()|\-*.\\?+^$# ]/g, "\\$&")
    .replace(/[\t-\r]/g, (space) => `\\${"tnvfr"[space.charCodeAt(0) - 9]}`);
