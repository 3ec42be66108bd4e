import { decodeText } from "./decode-text.ts";
import type { InputFile } from "./input.ts";

const HEAD_BYTES = 16_384;

/** Undoes what a text editor may have added: a byte order mark, or UTF-16. Other files are not copied. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return bytes.subarray(3);
  const hasMark = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  return hasMark || (first === 0) !== (second === 0) ? new TextEncoder().encode(decodeText(bytes)) : bytes;
}

/** The start of a file, which is enough to tell its format. */
export function headOf(file: InputFile): string {
  return new TextDecoder().decode(plainBytes(file.bytes.subarray(0, HEAD_BYTES)));
}
