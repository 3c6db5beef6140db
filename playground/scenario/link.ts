/** A link's fragment is `v1.LENGTH.BODY`, where BODY is a checksum and then deflated JSON. See docs/formats.md. */
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { inMebibytes, SCENARIO_BYTES } from "./limits.ts";
import { fromLetters, toLetters } from "./link-alphabet.ts";
import { EMPTY_SCENARIO, isRailsVersion, type RailsVersion, type Scenario, SECTIONS } from "./scenario.ts";

export interface SharedScenario {
  scenario: Scenario;
  rails: RailsVersion;
}

const MESSAGES = {
  absent: "This address holds no scenario.",
  cut: "This link is cut short, so its scenario cannot be read. Copy the whole link, or ask for it again.",
  damaged: "This link was changed on its way here, so its scenario cannot be read. Ask for it again.",
  newer: "This link was made by a newer version of the playground. Reload the page, or update your copy.",
  too_large: `This link holds more than ${inMebibytes(SCENARIO_BYTES)} of text, which is the limit for a scenario.`,
};

/** `absent` is no fault: the fragment is empty, or is an ordinary anchor. */
export type LinkProblem = keyof typeof MESSAGES;

export type DecodedLink = ({ ok: true } & SharedScenario) | { ok: false; problem: LinkProblem; message: string };

const FORMAT = 1;
const PARTS = ["comment", ...SECTIONS] as const;
const CHECKSUM_LETTERS = 7;
// Deflate expands at most about a thousandfold, so a slice of this size overshoots the limit by little.
const SLICE_BYTES = 1024;

/** The fragment, without its `#`. */
export function encodeLink({ scenario, rails }: SharedScenario): string {
  const parts = PARTS.filter((part) => scenario[part] !== "").map((part) => [part, scenario[part]]);
  const json = JSON.stringify({ rails, ...Object.fromEntries(parts) });
  const letters = toLetters(deflateSync(strToU8(json), { level: 9 }));
  return `v${FORMAT}.${CHECKSUM_LETTERS + letters.length}.${checksum(letters)}${letters}`;
}

/** Takes a fragment, with or without its `#`, or a whole link. Never throws. */
export function decodeLink(link: string): DecodedLink {
  const received = link.slice(link.indexOf("#") + 1);
  const fragment = withoutNoise(received);
  const [head, format, length] = /^v(\d+)(?:$|\.(\d*)(?:\.|$)|\.)/i.exec(fragment) ?? [];
  if (fragment === "v") return refuse("cut");
  if (head === undefined) return refuse(/[A-Za-z0-9]{40}/.test(received) ? "damaged" : "absent");
  if (Number(format) !== FORMAT) return refuse(Number(format) > FORMAT ? "newer" : "damaged");
  if (head === fragment) return refuse("cut");
  if (!length) return refuse("damaged");

  const body = fragment.slice(head.length).replaceAll(".", "").slice(0, Number(length));
  if (body.length < Number(length)) return refuse("cut");
  const letters = body.slice(CHECKSUM_LETTERS);
  if (checksum(letters) !== body.slice(0, CHECKSUM_LETTERS)) return refuse("damaged");
  try {
    const json = inflate(fromLetters(letters));
    return json === null ? refuse("too_large") : readFields(JSON.parse(json));
  } catch {
    return refuse("damaged");
  }
}

const refuse = (problem: LinkProblem): DecodedLink => ({ ok: false, problem, message: MESSAGES[problem] });

/** Undoes what mail and chat do to a long address: escapes, wrapped lines, quote marks, invisible break points. */
function withoutNoise(fragment: string): string {
  return fragment
    .replace(/%(?:25)*([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/&#?\w+;|<w?br\s*\/?>/gi, "")
    .replace(/[^A-Za-z0-9.]/g, "");
}

/** 32-bit FNV-1a. */
function checksum(letters: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < letters.length; index++) hash = Math.imul(hash ^ letters.charCodeAt(index), 0x01000193);
  return toLetters(Uint8Array.of(hash >>> 24, hash >>> 16, hash >>> 8, hash));
}

/** Null as soon as the text passes the limit. */
function inflate(deflated: Uint8Array): string | null {
  const bytes = new Uint8Array(SCENARIO_BYTES);
  let size = 0;
  const inflater = new Inflate((chunk) => {
    if (size + chunk.length <= bytes.length) bytes.set(chunk, size);
    size += chunk.length;
  });
  for (let start = 0; start < deflated.length; start += SLICE_BYTES) {
    inflater.push(deflated.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= deflated.length);
    if (size > bytes.length) return null;
  }
  return strFromU8(bytes.subarray(0, size));
}

function readFields(json: unknown): DecodedLink {
  const fields = new Map<string, unknown>(Object.entries(json ?? {}));
  const rails = fields.get("rails");
  if (!isRailsVersion(rails)) return refuse(typeof rails === "string" ? "newer" : "damaged");
  const scenario = { ...EMPTY_SCENARIO };
  for (const part of PARTS) {
    const text = fields.get(part) ?? "";
    if (typeof text !== "string") return refuse("damaged");
    scenario[part] = text;
  }
  return { ok: true, scenario, rails };
}
