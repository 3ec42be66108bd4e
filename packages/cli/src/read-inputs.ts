import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError, type InputFile, LIMITS } from "@firstpass/formats";
import { type Text, text } from "@firstpass/text";

interface Source {
  readonly onDisk: string;
  readonly path: string;
}

const NOT_PART_OF_A_PACKAGE = new Set([".git", ".svn", "node_modules"]);

/** Reads files and folders. `ignored` are paths that an earlier run wrote, which must not be read back as input. */
export async function readInputs(paths: readonly string[], ignored: readonly string[] = []): Promise<InputFile[]> {
  const skip = new Set(ignored.map((path) => resolve(path)));
  const sources: Source[] = [];
  for (const path of paths) sources.push(...(await sourcesIn(path, paths.length > 1, skip)));
  const isShared = ({ path }: Source): boolean => sources.filter((other) => other.path === path).length > 1;
  const files: InputFile[] = [];
  let totalBytes = 0;
  for (const source of sources) {
    totalBytes += (await onDisk(source.onDisk, (file) => stat(file))).size;
    if (totalBytes > LIMITS.unpackedBytes) {
      const megabytes = Math.round(LIMITS.unpackedBytes / 2 ** 20);
      throw new InputError(paths.join(", "), text("The files come to more than {megabytes} MB.", { megabytes }));
    }
    const { bytes } = await readInput(source.onDisk);
    files.push({ path: paths.length > 1 && isShared(source) ? withSlashes(source.onDisk) : source.path, bytes });
  }
  return files;
}

export async function readInput(path: string): Promise<InputFile> {
  return { path: withSlashes(path), bytes: await onDisk(path, (file) => readFile(file)) };
}

async function sourcesIn(path: string, keepFolderName: boolean, skip: ReadonlySet<string>): Promise<Source[]> {
  if (!(await onDisk(path, stat)).isDirectory()) return [{ onDisk: path, path: basename(path) }];
  const root = keepFolderName ? join(path, "..") : path;
  const sources = (await filesUnder(path, skip)).map((file) => ({
    onDisk: file,
    path: withSlashes(relative(root, file)),
  }));
  if (sources.length === 0) throw new InputError(path, text("The folder is empty."));
  return sources;
}

async function filesUnder(folder: string, skip: ReadonlySet<string>): Promise<string[]> {
  const entries = await onDisk(folder, (path) => readdir(path, { withFileTypes: true }));
  const files: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (skip.has(resolve(path)) || NOT_PART_OF_A_PACKAGE.has(entry.name)) continue;
    if (entry.isDirectory()) files.push(...(await filesUnder(path, skip)));
    else if (entry.isFile() || (await stat(path).catch(() => undefined))?.isFile()) files.push(path);
  }
  return files;
}

async function onDisk<Value>(path: string, read: (path: string) => Promise<Value>): Promise<Value> {
  try {
    return await read(path);
  } catch (error) {
    throw new InputError(path, causeOf(error as NodeJS.ErrnoException));
  }
}

function causeOf({ code, message }: NodeJS.ErrnoException): Text {
  if (code === "ENOENT") return text("There is no such file or folder.");
  if (code === "EISDIR") return text("This is a folder, where a file is needed.");
  return text("It cannot be opened: {message}", { message });
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}
