/**
 * Bytes as letters and digits alone, five bytes to seven characters. Base64url is 5% shorter, but chat programs
 * read its `_` as emphasis, turn `--` into a dash, and leave either out of the link when it comes last.
 */
const ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BYTES = { base: 256, width: 5 };
const LETTERS = { base: ALPHABET.length, width: 7 };

function regroup(digits: ArrayLike<number>, from: typeof BYTES, to: typeof BYTES): Uint8Array {
  const groups = Math.ceil(digits.length / from.width);
  const result = new Uint8Array(groups * to.width);
  for (let group = 0; group < groups; group++) {
    let value = 0;
    for (let place = 0; place < from.width; place++) {
      value = value * from.base + (digits[group * from.width + place] ?? 0);
    }
    for (let place = to.width - 1; place >= 0; place--) {
      result[group * to.width + place] = value % to.base;
      value = Math.floor(value / to.base);
    }
  }
  return result;
}

/** Pads the last group with zero bytes. */
export const toLetters = (bytes: Uint8Array): string =>
  Array.from(regroup(bytes, BYTES, LETTERS), (digit) => ALPHABET[digit]).join("");

export function fromLetters(letters: string): Uint8Array {
  const digits = Uint8Array.from(letters, (letter) => ALPHABET.indexOf(letter));
  return regroup(digits, LETTERS, BYTES);
}
