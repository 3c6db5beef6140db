import { RUBY_MEMORY_BYTES } from "../limits.ts";

const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;
const PAGE_BYTES = 65536;

/** Compiles ruby.wasm with a ceiling on its memory. It declares none, and a host cannot add one to an instance. */
export function compileRuby(wasm: Uint8Array): Promise<WebAssembly.Module> {
  for (let start = HEADER_BYTES; start < wasm.length; ) {
    const size = readNumber(wasm, start + 1);
    const end = size.next + size.value;
    if (wasm[start] === MEMORY_SECTION) {
      // The section holds a count of one, a flag, and the pages to start with.
      const initialPages = readNumber(wasm, size.next + 2).value;
      const body = [1, HAS_MAXIMUM, ...writeNumber(initialPages), ...writeNumber(RUBY_MEMORY_BYTES / PAGE_BYTES)];
      return WebAssembly.compile(splice(wasm, start, end, [MEMORY_SECTION, body.length, ...body]));
    }
    start = end;
  }
  throw new Error("The Rails module is damaged.");
}

/** Wasm writes numbers in LEB128: seven bits a byte, lowest first, with the top bit set on all but the last. */
function readNumber(bytes: Uint8Array, start: number): { value: number; next: number } {
  let value = 0;
  for (let next = start, scale = 1; ; scale *= 128) {
    const byte = bytes[next++] ?? 0;
    value += (byte % 128) * scale;
    if (byte < 128) return { value, next };
  }
}

function writeNumber(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...writeNumber(Math.floor(value / 128))];
}

function splice(bytes: Uint8Array, start: number, end: number, replacement: number[]): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(bytes.length - (end - start) + replacement.length);
  result.set(bytes.subarray(0, start));
  result.set(replacement, start);
  result.set(bytes.subarray(end), start + replacement.length);
  return result;
}
