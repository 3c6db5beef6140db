/** Ruby's string operations on JavaScript strings. Ruby counts code points, and JavaScript UTF-16 units. */

const SURROGATE = /[\ud800-\udfff]/;

export const lengthOf = (text: string) => (SURROGATE.test(text) ? [...text].length : text.length);

export const substring = (text: string, start: number, end?: number) =>
  SURROGATE.test(text) ? [...text].slice(start, end).join("") : text.slice(start, end);

/** The UTF-16 index of a character's position. */
export const unitIndex = (text: string, position: number) => substring(text, 0, position).length;

/** The order of UTF-8 bytes, which is that of code points. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

const isSpace = (code: number) => code === 0 || code === 32 || (code >= 9 && code <= 13);

export function stripStart(text: string): string {
  let start = 0;
  while (isSpace(text.charCodeAt(start))) start++;
  return text.slice(start);
}

export function stripEnd(text: string): string {
  let end = text.length;
  while (isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export const capitalize = (text: string) => substring(text, 0, 1).toUpperCase() + substring(text, 1).toLowerCase();

export const linesOf = (text: string) => (text === "" ? [] : text.split(/(?<=\n)/));

const ESCAPES = new Map(
  Object.entries({ "\n": "n", "\t": "t", "\r": "r", "\f": "f", "\v": "v", "\b": "b", "\x07": "a", "\x1b": "e" }),
);

function escapeCharacter(character: string): string {
  const short = '"\\#'.includes(character) ? character : ESCAPES.get(character);
  if (short) return `\\${short}`;
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}

/** `String#inspect`. */
export const inspectText = (text: string) =>
  `"${text.replace(/["\\\p{Cc}\p{Cn}\p{Cs}\u2028\u2029]|#(?=[{$@])/gu, escapeCharacter)}"`;

const NAME = String.raw`[A-Za-z_\u00a0-\u{10ffff}][\w\u00a0-\u{10ffff}]*`;
const OPERATOR = String.raw`\[\]=?|[-+]@?|\*\*?|[/%&|^~\x60]|![=~]?|<<|>>|<=>|[<>]=?|===?|=~`;
const PLAIN_SYMBOL = new RegExp(
  `^(?:${NAME}[?!=]?|(?:@@?|\\$)${NAME}|\\$(?:\\d+|[~*$?!@/\\\\;,.=:<>"&+])|${OPERATOR})$`,
  "u",
);

/** `Symbol#inspect`. */
export const inspectSymbol = (name: string) => `:${PLAIN_SYMBOL.test(name) ? name : inspectText(name)}`;

const CARRIES = new Map(Object.entries({ z: "aa", Z: "AA", 9: "10" }));

/** `String#succ`. */
export function successor(text: string): string {
  const characters = [...text];
  const isAlphanumeric = (character = "") => /[a-z\d]/i.test(character);
  const increment = (at: number) => {
    characters[at] = String.fromCodePoint((characters[at]?.codePointAt(0) ?? 0) + 1);
    return characters.join("");
  };
  let at = characters.findLastIndex(isAlphanumeric);
  if (at < 0) return text === "" ? "" : increment(characters.length - 1);
  for (;;) {
    const current = characters[at] ?? "";
    const carry = CARRIES.get(current);
    if (!carry) return increment(at);
    let next = at - 1;
    while (next >= 0 && !isAlphanumeric(characters[next])) next--;
    // A carry crosses punctuation only between two digits or two letters.
    const crosses = next >= 0 && (next === at - 1 || /\d/.test(characters[next] ?? "") === /\d/.test(current));
    characters[at] = crosses ? carry.slice(1) : carry;
    if (!crosses) return characters.join("");
    at = next;
  }
}

/** The characters that `tr`, `delete` and `count` mean by `a-z` or `^aeiou`. Null for a range that runs backwards. */
export function characterSet(
  specification: string,
  mayNegate = true,
): { negated: boolean; characters: string[] } | null {
  const negated = mayNegate && specification.length > 1 && specification.startsWith("^");
  const characters: string[] = [];
  for (const [, escaped, from = "", to] of specification
    .slice(negated ? 1 : 0)
    .matchAll(/\\([-\\^])|(.)(?:-(.))?/gsu)) {
    const [first = 0, last = 0] = [(escaped ?? from).codePointAt(0), (to ?? escaped ?? from).codePointAt(0)];
    if (first > last || characters.length > 0x110000) return null;
    for (let code = first; code <= last; code++) characters.push(String.fromCodePoint(code));
  }
  return { negated, characters };
}
