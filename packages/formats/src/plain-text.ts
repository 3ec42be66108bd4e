import type { InputFile } from "./input.ts";

const HEAD_BYTES = 16_384;

/** Undoes what a text editor may have added: a byte order mark, or UTF-16. Other files are not copied. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return bytes.subarray(3);
  const isUtf16 = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  if (!isUtf16) return bytes;
  return new TextEncoder().encode(new TextDecoder(first === 0xff ? "utf-16le" : "utf-16be").decode(bytes));
}

/** The start of a file, which is enough to tell its format. */
export function headOf(file: InputFile): string {
  return new TextDecoder().decode(plainBytes(file.bytes.subarray(0, HEAD_BYTES)));
}

export function linesOf(bytes: Uint8Array): string[] {
  return new TextDecoder().decode(plainBytes(bytes)).split(/\r\n|\r|\n/);
}
