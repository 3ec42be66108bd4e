import { constants, crc32, inflateRawSync } from "node:zlib";
import { text } from "@firstpass/text";
import type { InputFile } from "../input.ts";
import { type Allowance, bufferOf, ENCRYPTED, type Member } from "./archive.ts";
import type { ZipEntry } from "./zip-directory.ts";

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;
// Deflate cannot pack tighter than this, so a larger stated size is false.
const BEST_DEFLATE_RATIO = 1040;

/** Spreadsheets and other office documents are zips too, but are read whole. */
export function isOfficeDocument(entries: readonly ZipEntry[]): boolean {
  const names = new Set(entries.map((entry) => entry.name));
  return names.has("[Content_Types].xml") || (names.has("mimetype") && names.has("content.xml"));
}

export async function readZip(file: InputFile, entries: readonly ZipEntry[], allowance: Allowance): Promise<Member[]> {
  const files = entries.filter((entry) => entry.isFile);
  if (files.some(({ method, isEncrypted }) => !isEncrypted && method !== STORED && method !== DEFLATED)) {
    // Deflate64, which Windows uses for large folders, and rarer methods.
    const { readWithSevenZip } = await import("./seven-zip.ts");
    return readWithSevenZip(
      file,
      allowance,
      entries.map((entry) => entry.name),
    );
  }
  allowance.takeMembers(file.path, files.length);
  allowance.takeBytes(
    file.path,
    files.reduce((sum, entry) => sum + entry.size, 0),
  );
  return files.map((entry) => memberOf(bufferOf(file.bytes), entry));
}

function memberOf(zip: Buffer, entry: ZipEntry): Member {
  const { name } = entry;
  if (entry.isEncrypted) return { name, problem: ENCRYPTED };
  const bytes = extract(zip, entry);
  if (bytes?.length === entry.size && crc32(bytes) === entry.crc) return { name, bytes };
  return { name, problem: text("it is damaged inside the archive. Pack it again") };
}

function extract(zip: Buffer, { headerOffset, packedSize, size, method }: ZipEntry): Uint8Array | undefined {
  if (size === 0) return new Uint8Array();
  if (size > packedSize * BEST_DEFLATE_RATIO) return undefined;
  try {
    const nameAndExtraBytes = zip.readUInt16LE(headerOffset + 26) + zip.readUInt16LE(headerOffset + 28);
    const start = headerOffset + LOCAL_HEADER_BYTES + nameAndExtraBytes;
    const packed = zip.subarray(start, start + packedSize);
    if (method === STORED) return packed;
    // One chunk of the stated size: nothing is copied, and a false size cannot cost more than it states.
    return inflateRawSync(packed, { maxOutputLength: size, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) });
  } catch {
    return undefined;
  }
}
