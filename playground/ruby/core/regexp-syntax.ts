import { unsupported } from "../errors.ts";

const POSIX_CLASSES = new Map(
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

const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|u\{\w+\}|u\w{4}|x[\da-fA-F]{1,2}|k<\w+>|0[0-7]{0,2}|[^])`;
const OUTER_TOKEN = new RegExp(
  String.raw`${ESCAPE}|\(\?#[^)]*\)|\(\?[mix]*(?:-[mix]*)?[:)]|\(\?(?:<\w+>|<?[=!])?|\[\^?\]?|\{(?:\d+,?\d*|,\d+)\}|[^]`,
  "yu",
);
const CLASS_TOKEN = new RegExp(String.raw`${ESCAPE}|\[:\w+:\]|&&|[^]`, "yu");

const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

function translateEscape(token: string, inClass: boolean, refuse: () => never): string {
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
  if (/[dDwWtnrfvupPkb1-9]/.test(letter)) return token;
  return /[A-Za-z]/.test(letter) ? refuse() : literal(letter);
}

interface Mode {
  dotAll: boolean;
  extended: boolean;
}

/** A JavaScript RegExp, with the flags `gu`, that matches as Ruby's does. Throws `Unsupported` where there is none. */
export function translateRegexp(source: string, options: string): RegExp {
  const refuse = (): never => {
    throw unsupported(`The regular expression /${source.slice(0, 80)}/`);
  };
  let at = 0;
  const next = (tokens: RegExp) => {
    tokens.lastIndex = at;
    const token = tokens.exec(source)?.[0] ?? refuse();
    at += token.length;
    return token;
  };

  function characterClass(opening: string): string {
    let members = opening.replace("]", "\\]");
    for (let token = next(CLASS_TOKEN), afterSet = false; token !== "]"; token = next(CLASS_TOKEN)) {
      if (token === "[" || token === "&&") refuse();
      if (token.startsWith("[:")) members += POSIX_CLASSES.get(token.slice(2, -2)) ?? refuse();
      else if (token.startsWith("\\")) members += translateEscape(token, true, refuse);
      else members += token === "-" && afterSet ? "\\-" : token;
      afterSet = /^(?:\[:|\\[dDwWsShpP])/.test(token);
    }
    return `${members}]`;
  }

  // With any named group, plain groups capture nothing.
  const plainGroup = /(?<!\\)\(\?<\w+>/.test(source) ? "(?:" : "(";
  let ignoreCase = options.includes("i");
  let mode: Mode = { dotAll: options.includes("m"), extended: options.includes("x") };
  const outerModes: Mode[] = [];

  function switchOptions(token: string): string {
    const [on = "", off = ""] = token.slice(2, -1).split("-");
    const setting = (flag: string, current: boolean) => on.includes(flag) || (current && !off.includes(flag));
    const [scoped, wantsCase] = [token.endsWith(":"), setting("i", ignoreCase)];
    if (scoped) outerModes.push(mode);
    mode = { dotAll: setting("m", mode.dotAll), extended: setting("x", mode.extended) };
    if (scoped) return wantsCase === ignoreCase ? "(?:" : wantsCase ? "(?i:" : "(?-i:";
    if (wantsCase !== ignoreCase && at > token.length) refuse();
    ignoreCase = wantsCase;
    return "";
  }

  function translate(token: string): string {
    if (mode.extended && token === "#") at = source.indexOf("\n", at) + 1 || source.length;
    if (token.startsWith("(?#") || (mode.extended && /^[\t-\r #]$/.test(token))) return "";
    if (token.startsWith("\\")) return translateEscape(token, false, refuse);
    if (token.startsWith("[")) return characterClass(token);
    if (/^\(\?[-mix]*[:)]$/.test(token)) return switchOptions(token);
    if (token.startsWith("(")) outerModes.push(mode);
    if (token === ")") mode = outerModes.pop() ?? refuse();
    if (token === "(") return plainGroup;
    if (token === ".") return mode.dotAll ? "[^]" : String.raw`[^\n]`;
    if (token === "^") return String.raw`(?:^|(?<=\n)(?!$))`;
    if (token === "$") return String.raw`(?=\n|$)`;
    return /^[{}\]]$/.test(token) ? literal(token) : token.replace("{,", "{0,");
  }

  let pattern = "";
  while (at < source.length) pattern += translate(next(OUTER_TOKEN));
  try {
    return new RegExp(pattern, ignoreCase ? "giu" : "gu");
  } catch {
    return refuse();
  }
}

/** `Regexp.escape`. */
export const escapeRegexp = (text: string) =>
  text
    .replace(/[[\]{}()|\-*.\\?+^$# ]/g, "\\$&")
    .replace(/[\t-\r]/g, (space) => `\\${"tnvfr"[space.charCodeAt(0) - 9]}`);
