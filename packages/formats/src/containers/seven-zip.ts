import type { Text } from "@firstpass/text";
import type { SevenZipModuleFactory } from "7z-wasm";
import { InputError, type InputFile } from "../input.ts";
import { type Allowance, bufferOf, DAMAGED, ENCRYPTED, type Member, SPLIT, TRUNCATED } from "./archive.ts";

interface Listed {
  readonly name: string;
  readonly isFile: boolean;
  /** Left out by formats that do not record it, such as bzip2. */
  readonly size: number | undefined;
  readonly isEncrypted: boolean;
}

interface Run {
  readonly failed: boolean;
  readonly messages: string;
}

/** The part of Emscripten's file system through which all of 7-Zip's output passes. */
interface Writer {
  write(stream: { fd: number }, heap: Int8Array, offset: number, length: number, ...rest: unknown[]): number;
}

const ARCHIVE = "/archive";
const STANDARD_OUTPUT = 1;
const SEVEN_ZIP_HEADER_BYTES = 32;
const AES_CODER = Buffer.from("06f10701", "hex");

/**
 * 7z, RAR, bzip2, xz and the rarer zip methods. 7-Zip runs on a file system in memory and writes every member to one
 * stream, so no name in the archive is ever used as a path. `names` replaces the listed names, entry for entry.
 */
export async function readWithSevenZip(
  file: InputFile,
  allowance: Allowance,
  names?: readonly string[],
): Promise<Member[]> {
  const listing: Uint8Array[] = [];
  const listRun = await runSevenZip(file, ["l", "-slt"], (chunk) => listing.push(chunk.slice()));
  const listingText = Buffer.concat(listing).toString();
  if (listRun.failed) throw new InputError(file.path, causeOf(file, listRun.messages + listingText));
  const entries = parseListing(listingText);
  if (entries.some((entry) => entry.isEncrypted)) throw new InputError(file.path, ENCRYPTED);
  allowance.takeMembers(file.path, entries.filter((entry) => entry.isFile).length);

  const isSized = entries.every((entry) => entry.size !== undefined);
  const size = isSized ? entries.reduce((sum, entry) => sum + (entry.size ?? 0), 0) : await measure(file, allowance);
  allowance.takeBytes(file.path, size);
  const content = new Uint8Array(size);
  const extracted = await extract(file, (chunk, offset) => {
    if (offset + chunk.length > size) throw new InputError(file.path, DAMAGED);
    content.set(chunk, offset);
  });
  if (extracted !== size) throw new InputError(file.path, DAMAGED);

  let end = 0;
  return entries.flatMap((entry, index) => {
    const start = end;
    end += entry.size ?? size;
    return entry.isFile ? [{ name: names?.[index] ?? entry.name, bytes: content.subarray(start, end) }] : [];
  });
}

function measure(file: InputFile, allowance: Allowance): Promise<number> {
  return extract(file, (chunk, offset) => allowance.checkBytes(file.path, offset + chunk.length));
}

async function extract(file: InputFile, receive: (chunk: Uint8Array, offset: number) => void): Promise<number> {
  let size = 0;
  const run = await runSevenZip(file, ["x", "-so"], (chunk) => {
    receive(chunk, size);
    size += chunk.length;
  });
  if (run.failed) throw new InputError(file.path, causeOf(file, run.messages));
  return size;
}

async function runSevenZip(file: InputFile, command: string[], receive: (chunk: Uint8Array) => void): Promise<Run> {
  // The package's types describe its CommonJS build; this is its ES module.
  const start = (await import("7z-wasm")).default as unknown as SevenZipModuleFactory;
  const sevenZip = await start({ stdin: () => 0, print: () => {}, printErr: () => {} });
  sevenZip.FS.writeFile(ARCHIVE, file.bytes);
  let messages = "";
  (sevenZip.FS as unknown as Writer).write = (stream, heap, offset, length) => {
    const chunk = new Uint8Array(heap.buffer, offset, length);
    if (stream.fd === STANDARD_OUTPUT) receive(chunk);
    else messages += bufferOf(chunk).toString();
    return length;
  };

  // 7-Zip reports its status by setting that of the whole process.
  const { exitCode } = process;
  try {
    process.exitCode = 0;
    // Any password keeps it from asking for one.
    sevenZip.callMain([...command, "-p-", "-sccUTF-8", ARCHIVE]);
    return { failed: Number(process.exitCode) > 1, messages };
  } catch (error) {
    if (error instanceof InputError) throw error;
    return { failed: true, messages };
  } finally {
    process.exitCode = exitCode ?? 0;
  }
}

function parseListing(listing: string): Listed[] {
  const entries = listing.slice(listing.indexOf("\n----------\n")).split("\n\n");
  return entries.flatMap((entry) => {
    const field = (name: string): string | undefined => new RegExp(`^${name} = ?(.*)$`, "m").exec(entry)?.[1];
    const size = field("Size");
    if (size === undefined) return [];
    const isFolder = field("Folder") === "+" || /^\w*D/.test(field("Attributes") ?? "");
    const isLink = /\bl[r-][w-]/.test(field("Attributes") ?? "") || Boolean(field("Symbolic Link"));
    return {
      name: field("Path") ?? "",
      isFile: !isFolder && !isLink,
      size: size === "" && !isFolder ? undefined : Number(size),
      isEncrypted: field("Encrypted") === "+",
    };
  });
}

function causeOf(file: InputFile, messages: string): Text {
  if (/Missing volume|^Multivolume = \+/m.test(messages)) return SPLIT;
  if (/Wrong password|encrypted archive/i.test(messages)) return ENCRYPTED;
  if (/Unexpected end/i.test(messages)) return TRUNCATED;
  return causeInHeader(bufferOf(file.bytes)) ?? DAMAGED;
}

/** This build of 7-Zip stops without a word on a 7z whose list of files it cannot read. */
function causeInHeader(archive: Buffer): Text | undefined {
  if (archive.toString("latin1", 0, 2) !== "7z") return undefined;
  if (archive.length < SEVEN_ZIP_HEADER_BYTES) return TRUNCATED;
  const listStart = SEVEN_ZIP_HEADER_BYTES + Number(archive.readBigUInt64LE(12));
  if (listStart + Number(archive.readBigUInt64LE(20)) > archive.length) return TRUNCATED;
  return archive.includes(AES_CODER, listStart) ? ENCRYPTED : undefined;
}
