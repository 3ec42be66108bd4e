import { type Text, text } from "@firstpass/text";
import { InputError, type InputFile } from "../input.ts";
import { LIMITS, megabytes } from "../limits.ts";
import { Allowance, bufferOf, LimitError, type Member, type UnpackLimits } from "./archive.ts";
import { gunzip } from "./gzip.ts";
import { isTar, readTar } from "./tar.ts";
import { uncompress } from "./unix-compress.ts";
import { isOfficeDocument, readZip } from "./zip.ts";
import { readZipDirectory } from "./zip-directory.ts";

export interface Unpacked {
  readonly files: InputFile[];
  /** Archives and members that could not be opened. */
  readonly skipped: { readonly path: string; readonly problem: Text }[];
}

type Container = "zip" | "tar" | "7z" | "rar" | "gzip" | "compress" | "bzip2" | "xz";

/** The first bytes, in hexadecimal. */
const SIGNATURES: readonly (readonly [Container, RegExp])[] = [
  ["zip", /^504b(0304|0506|0708|3030)/],
  ["7z", /^377abcaf271c/],
  ["rar", /^526172211a07/],
  ["gzip", /^1f8b08/],
  ["compress", /^1f9d/],
  ["bzip2", /^425a683.314159/],
  ["xz", /^fd377a585a00/],
];

const LITTER =
  /(^|\/)(__MACOSX\/|\.git\/|\.svn\/|(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini|~\$[^/]*|\.~lock\.[^/]*)$)/i;
const LONGEST_NAME = 1000;

/**
 * Every file in the upload, with archives opened in memory. Throws when a limit is passed, or when the only things
 * sent cannot be opened; otherwise what cannot be opened is listed as skipped.
 */
export async function unpack(files: readonly InputFile[], limits: UnpackLimits = LIMITS): Promise<Unpacked> {
  checkUploadSize(files, limits);
  const unpacker = new Unpacker(limits);
  for (const file of files) {
    if (!LITTER.test(file.path)) await unpacker.add(file, 0);
  }
  const { files: unpacked, skipped } = unpacker;
  const [firstSkipped] = skipped;
  if (unpacked.length === 0 && firstSkipped) throw new InputError(firstSkipped.path, firstSkipped.problem);
  return { files: unpacked, skipped };
}

function checkUploadSize(files: readonly InputFile[], { uploadBytes }: UnpackLimits): void {
  let total = 0;
  for (const { path, bytes } of files) {
    total += bytes.length;
    if (total <= uploadBytes) continue;
    throw new InputError(path, text("the upload is over the limit of {limit} MB", { limit: megabytes(uploadBytes) }));
  }
}

class Unpacker implements Unpacked {
  readonly files: Unpacked["files"] = [];
  readonly skipped: Unpacked["skipped"] = [];
  readonly #timesSeen = new Map<string, number>();
  readonly #allowance: Allowance;
  readonly #nesting: number;

  constructor(limits: UnpackLimits) {
    this.#allowance = new Allowance(limits);
    this.#nesting = limits.nesting;
  }

  async add(file: InputFile, depth: number): Promise<void> {
    try {
      await this.#open(file, depth);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof LimitError) throw error;
      this.skipped.push({ path: error.path, problem: error.problem });
    }
  }

  async #open(file: InputFile, depth: number): Promise<void> {
    const container = containerOf(file.bytes);
    const entries = container === "zip" ? readZipDirectory(file) : [];
    if (!container || isOfficeDocument(entries)) return this.#keep(file);
    if (depth >= this.#nesting) {
      const problem = text("archives are packed in one another more than {limit} deep", { limit: this.#nesting });
      throw new LimitError(file.path, problem);
    }
    const allowance = this.#allowance;
    if (container === "zip") return this.#addMembers(file, await readZip(file, entries, allowance), depth);
    if (container === "tar") return this.#addMembers(file, readTar(file, allowance), depth);
    if (container === "gzip") return this.#addExpanded(file, await gunzip(file, allowance), depth);
    if (container === "compress") return this.#addExpanded(file, uncompress(file, allowance), depth);

    const { readWithSevenZip } = await import("./seven-zip.ts");
    const members = await readWithSevenZip(file, allowance);
    const [only] = members;
    const isStream = container === "bzip2" || container === "xz";
    if (isStream && only && "bytes" in only) return this.#addExpanded(file, only.bytes, depth);
    return this.#addMembers(file, members, depth);
  }

  /** A compressed tar is one archive. Any other compressed file takes its own place, less the suffix. */
  #addExpanded({ path }: InputFile, bytes: Uint8Array, depth: number): Promise<void> {
    if (isTar(bytes)) return this.add({ path, bytes }, depth);
    return this.add({ path: path.replace(/(?<=[^/])\.(gz|z|bz2|xz)$/i, ""), bytes }, depth + 1);
  }

  async #addMembers({ path }: InputFile, all: readonly Member[], depth: number): Promise<void> {
    const members = all
      .map((member) => ({ ...member, name: safeName(member.name) }))
      .filter((member) => !LITTER.test(member.name));
    const [first] = members;
    if (!first) throw new InputError(path, text("the archive is empty"));
    if ("problem" in first && members.every((member) => "problem" in member)) {
      throw new InputError(members.length > 1 ? path : `${path}/${first.name}`, first.problem);
    }
    for (const member of members) {
      const memberPath = `${path}/${member.name}`;
      if ("problem" in member) this.skipped.push({ path: memberPath, problem: member.problem });
      else await this.add({ path: memberPath, bytes: member.bytes }, depth + 1);
    }
  }

  /** A path names one file: a second of the same name goes in a numbered folder, and keeps its extension. */
  #keep({ path, bytes }: InputFile): void {
    const times = (this.#timesSeen.get(path) ?? 0) + 1;
    this.#timesSeen.set(path, times);
    if (times === 1) this.files.push({ path, bytes });
    else this.#keep({ path: path.replace(/[^/]*$/, (name) => `(${times})/${name}`), bytes });
  }
}

function containerOf(bytes: Uint8Array): Container | undefined {
  const head = bufferOf(bytes).toString("hex", 0, 8);
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0] ?? (isTar(bytes) ? "tar" : undefined);
}

/** Relative, with forward slashes, and with nothing that could lead out of the archive. */
function safeName(name: string): string {
  const steps = name
    .slice(-LONGEST_NAME)
    .normalize("NFC")
    .replace(/\p{Cc}/gu, "_")
    .replace(/^[a-z]:/i, "")
    .split(/[\\/]/);
  return steps.filter((step) => !/^[. ]*$/.test(step)).join("/") || "_";
}
