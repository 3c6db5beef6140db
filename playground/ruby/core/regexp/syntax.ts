import { unsupported } from "../../errors.ts";
import { literal, POSIX_CLASSES, translateEscape } from "./characters.ts";

export type Pattern =
  /** One character or an anchor, which a sticky JavaScript RegExp tests in constant time. */
  | { kind: "atom"; test: RegExp }
  | { kind: "choice"; options: Pattern[][] }
  | { kind: "capture"; group: number; body: Pattern }
  | { kind: "repeat"; min: number; max: number; lazy: boolean; body: Pattern }
  | { kind: "atomic" | "ahead" | "behind"; negated: boolean; body: Pattern }
  | { kind: "backreference"; group: number };

export interface Syntax {
  pattern: Pattern;
  /** For each group from 1 on, its name, or "" if it has none. */
  groups: string[];
}

const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|u\{\w+\}|u\w{4}|x[\da-fA-F]{1,2}|k<\w+>|0[0-7]{0,2}|[^])`;
const OPENING = String.raw`\(\?#[^)]*\)|\(\?[mix]*(?:-[mix]*)?[:)]|\((?:\?(?:<\w+>|<?[=!]|>))?`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|${OPENING}|\[\^?\]?|[*+?][?+]?|\{(?:\d+,?\d*|,\d+)\}\??|[^]`, "yu");
const CLASS_TOKEN = new RegExp(String.raw`${ESCAPE}|\[:\w+:\]|&&|[^]`, "yu");

const ANCHORS = new Map(Object.entries({ "^": String.raw`^|(?<=\n)(?!$)`, $: String.raw`(?=\n|$)` }));

function repeated(body: Pattern, token: string): Pattern {
  const [low = "", high = low] = token.replace(/[{}?]/g, "").split(",");
  const counted = token.startsWith("{");
  const min = counted ? Number(low) : Number(token.startsWith("+"));
  const max = token.startsWith("?") ? 1 : counted && high !== "" ? Number(high) : Number.POSITIVE_INFINITY;
  const modifier = token.slice(1).at(-1);
  const repeat: Pattern = { kind: "repeat", min, max, lazy: modifier === "?", body };
  if (modifier === "+") return { kind: "atomic", negated: false, body: repeat };
  // In Ruby, `a{2}?` is an optional `a{2}` and not a lazy one.
  return counted && modifier === "?" && !token.includes(",") ? repeated(repeat, "?") : repeat;
}

/** Throws `Unsupported` for whatever it cannot read, valid or not. */
export function parseRegexp(source: string, initialOptions: string): Syntax {
  const refuse = (): never => {
    throw unsupported(`The regular expression /${source.slice(0, 80)}/`);
  };
  const groups: string[] = [];
  // With any named group, plain groups capture nothing.
  const plainGroupsCapture = !/(?<!\\)\(\?<\w+>/.test(source);
  let at = 0;

  function next(tokens: RegExp): string {
    tokens.lastIndex = at;
    const token = tokens.exec(source)?.[0] ?? refuse();
    at += token.length;
    return token;
  }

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

  function atom(token: string, options: string): Pattern {
    let text = ANCHORS.get(token) ?? literal(token);
    if (token === ".") text = options.includes("m") ? "[^]" : String.raw`[^\n]`;
    else if (token.startsWith("[")) text = characterClass(token);
    else if (token.startsWith("\\")) text = translateEscape(token, false, refuse);
    try {
      return { kind: "atom", test: new RegExp(text, options.includes("i") ? "iuy" : "uy") };
    } catch {
      return refuse();
    }
  }

  function group(opening: string, options: string): Pattern {
    const name = /^\(\?<(\w+)>/.exec(opening)?.[1];
    if (name && groups.includes(name)) refuse();
    if (name || (opening === "(" && plainGroupsCapture))
      return { kind: "capture", group: groups.push(name ?? ""), body: choice(options, true) };
    const body = choice(opening.endsWith(":") ? switched(options, opening) : options, true);
    if (opening === "(" || opening.endsWith(":")) return body;
    const kind = opening === "(?>" ? "atomic" : opening.startsWith("(?<") ? "behind" : "ahead";
    return { kind, negated: opening.endsWith("!"), body };
  }

  function backreference(token: string, options: string): Pattern {
    const index = token.startsWith("\\k") ? groups.indexOf(token.slice(3, -1)) + 1 : Number(token[1]);
    return index < 1 || index > groups.length || options.includes("i")
      ? refuse()
      : { kind: "backreference", group: index };
  }

  function choice(options: string, nested: boolean): Pattern {
    const alternatives: Pattern[][] = [];
    let sequence: Pattern[] = [];
    while (nested || at < source.length) {
      const token = next(TOKEN);
      if (token === ")") {
        if (nested) break;
        refuse();
      }
      if (options.includes("x") && token === "#") at = source.indexOf("\n", at) + 1 || source.length;
      if (token.startsWith("(?#") || (options.includes("x") && /^[\t-\r #]$/.test(token))) continue;
      if (/^\(\?.*\)$/.test(token)) {
        // A bare `(?i)` takes in all the rest of its group.
        sequence.push(choice(switched(options, token), nested));
        break;
      }
      if (token === "|") {
        alternatives.push(sequence);
        sequence = [];
      } else if (/^(?:[*+?]|\{.)/.test(token)) sequence.push(repeated(sequence.pop() ?? refuse(), token));
      else if (token.startsWith("(")) sequence.push(group(token, options));
      else sequence.push(/^\\[k1-9]/.test(token) ? backreference(token, options) : atom(token, options));
    }
    return { kind: "choice", options: [...alternatives, sequence] };
  }

  return { pattern: choice(initialOptions, false), groups };
}

function switched(options: string, token: string): string {
  const [on = "", off = ""] = token.slice(2, -1).split("-");
  return [...(options + on)].filter((option) => !off.includes(option)).join("");
}
