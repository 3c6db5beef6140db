/**
 * Prism is built with a 64 kB stack that lies just above its data, so deep nesting corrupts it without a trap, and it
 * may then loop for ever. The stack is moved to memory of its own, large enough for Prism's own limit on depth.
 */

const PAGE_BYTES = 65_536;
const STACK_TOP = 256 * PAGE_BYTES;
const HEADER_BYTES = 8;
const GLOBAL_SECTION = 6;
/** A mutable i32 whose initial value is a constant. The stack pointer is the first global. */
const STACK_POINTER = [0x7f, 0x01, 0x41];

function readNumber(bytes: Uint8Array, from: number): [value: number, end: number] {
  let [value, at] = [0, from];
  for (let more = true; more; at++) {
    const byte = bytes[at] ?? 0;
    value += (byte & 0x7f) * 128 ** (at - from);
    more = byte >= 0x80;
  }
  return [value, at];
}

/** LEB128, padded to a width that suits signed and unsigned numbers alike. */
const writeNumber = (value: number) =>
  [0, 7, 14, 21, 28].map((shift) => ((value >> shift) & 0x7f) | (shift < 28 ? 0x80 : 0));

/** The same WebAssembly file, with its stack pointer starting at the top of the new stack. */
export function withLargeStack(wasm: BufferSource): Uint8Array<ArrayBuffer> {
  const bytes = ArrayBuffer.isView(wasm)
    ? new Uint8Array(wasm.buffer, wasm.byteOffset, wasm.byteLength)
    : new Uint8Array(wasm);
  let section = HEADER_BYTES;
  while (section < bytes.length && bytes[section] !== GLOBAL_SECTION) {
    const [size, start] = readNumber(bytes, section + 1);
    section = start + size;
  }
  const [size, start] = readNumber(bytes, section + 1);
  const [, firstGlobal] = readNumber(bytes, start);
  if (!STACK_POINTER.every((byte, at) => bytes[firstGlobal + at] === byte)) throw new Error("This file is not Prism.");

  const valueStart = firstGlobal + STACK_POINTER.length;
  const [, valueEnd] = readNumber(bytes, valueStart);
  const opening = [...bytes.subarray(start, valueStart), ...writeNumber(STACK_TOP)];
  const middle = [...writeNumber(opening.length + start + size - valueEnd), ...opening];
  const patched = new Uint8Array(section + 1 + middle.length + bytes.length - valueEnd);
  patched.set(bytes.subarray(0, section + 1));
  patched.set(middle, section + 1);
  patched.set(bytes.subarray(valueEnd), section + 1 + middle.length);
  return patched;
}

/** Call before any of the module's code runs. Its allocator takes only pages that it adds itself. */
export function reserveStack(memory: WebAssembly.Memory): void {
  memory.grow((STACK_TOP - memory.buffer.byteLength) / PAGE_BYTES);
}
