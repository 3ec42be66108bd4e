import { isUtf8 } from "node:buffer";
import { type Text, text } from "@firstpass/text";
import { likeliestCodePage } from "../code-pages.ts";
import { InputError } from "../input.ts";
import { megabytes } from "../limits.ts";

/** A file in an archive, under the name that the archive gives it, or why it could not be taken out. */
export type Member =
  { readonly name: string; readonly bytes: Uint8Array } | { readonly name: string; readonly problem: Text };

export interface UnpackLimits {
  readonly uploadBytes: number;
  readonly unpackedBytes: number;
  readonly members: number;
  readonly nesting: number;
}

/** Refuses the whole upload, where another fault in an inner archive only skips that archive. */
export class LimitError extends InputError {}

export const ENCRYPTED = text("it is protected by a password. Send it again without one");
export const TRUNCATED = text("the archive is cut short, as after an interrupted upload. Send it again");
export const DAMAGED = text("the archive is damaged. Pack it again");
export const SPLIT = text("it is one part of a split archive. Send a single archive");

/** What one upload may still unpack. Readers ask before they allocate. */
export class Allowance {
  readonly #limits: Pick<UnpackLimits, "unpackedBytes" | "members">;
  #bytes = 0;
  #members = 0;

  constructor(limits: Pick<UnpackLimits, "unpackedBytes" | "members">) {
    this.#limits = limits;
  }

  get bytesLeft(): number {
    return this.#limits.unpackedBytes - this.#bytes;
  }

  checkBytes(path: string, bytes: number): void {
    if (bytes <= this.bytesLeft) return;
    const limit = megabytes(this.#limits.unpackedBytes);
    throw new LimitError(path, text("it unpacks to more than the limit of {limit} MB", { limit }));
  }

  takeBytes(path: string, bytes: number): void {
    this.checkBytes(path, bytes);
    this.#bytes += bytes;
  }

  takeMembers(path: string, count: number): void {
    this.#members += count;
    if (this.#members <= this.#limits.members) return;
    throw new LimitError(path, text("it holds more than the limit of {limit} files", { limit: this.#limits.members }));
  }
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One archive's names share a code page, and together are better evidence of it than each alone. */
export function nameDecoder(names: readonly Uint8Array[]): (name: Uint8Array) => string {
  const legacy = names.filter((name) => !isUtf8(name));
  const codePage = legacy.length > 0 ? likeliestCodePage(legacy, "names") : undefined;
  return (name) => (codePage && !isUtf8(name) ? codePage.decode(name) : bufferOf(name).toString());
}
