import { inMebibytes, SCENARIO_BYTES } from "./limits.ts";

/** Text that cannot be read as it stands. The message names the cause and the fix. */
export class ImportError extends Error {
  readonly line: number | undefined;

  constructor(problem: string, line?: number) {
    super(line === undefined ? problem : `Line ${line}: ${problem}`);
    this.line = line;
  }
}

/** The line, from 1, that holds this offset. */
export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

export function refuseIfTooLarge(size: number): void {
  if (size <= SCENARIO_BYTES) return;
  throw new ImportError(`This is more than ${inMebibytes(SCENARIO_BYTES)} of text, which is the limit for a scenario.`);
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, into text whose lines end in "\n". */
export function decodeText(input: string | Uint8Array): string {
  refuseIfTooLarge(input.length);
  const text = (typeof input === "string" ? input : decodeBytes(input)).replace(/^\uFEFF+/, "");
  if (text.includes("\0")) throw new ImportError("This is not text in UTF-8 or UTF-16: it holds zero bytes.");
  return text.replace(/\r{0,2}\n|\r/g, "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    if (text.includes("\0")) return text;
    // Nothing in a file tells one legacy code page from another, and a guess would change the reader's values.
    throw new ImportError(
      `this is not valid ${encoding.toUpperCase()}. It may be in an older encoding, such as Windows-1252: save it as UTF-8.`,
      lineAt(text, text.indexOf("\uFFFD")),
    );
  }
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Code is mostly ASCII, so UTF-16 without a mark has a zero in most second bytes.
  const mostlyZero = (parity: number) =>
    bytes.filter((byte, index) => index % 2 === parity && byte === 0).length > bytes.length / 4;
  if (!bytes.includes(0)) return "utf-8";
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : "utf-8";
}
