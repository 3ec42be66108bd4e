import type { InputFile } from "../input.ts";
import { headOf } from "../plain-text.ts";
import type { CadBoard } from "./cad-board.ts";

export interface CadSource {
  /** Every file that belongs to it. */
  readonly paths: readonly string[];
  read(): Promise<CadBoard>;
}

const ODB_MATRIX = /(?<=^|\/)matrix\/matrix$/i;
const ODB_FOLDER =
  /^(?:matrix|misc|steps|symbols|fonts|wheels|input|output|user|ext|extension|stackups|forms|flows)\//i;

/** Finds IPC-2581 and GenCAD files by their content, and ODB++ jobs among unpacked files by their matrix. */
export function findCadSources(files: readonly InputFile[]): CadSource[] {
  return files.flatMap((file): CadSource[] => {
    if (ODB_MATRIX.test(file.path)) return [odbSource(file.path.replace(ODB_MATRIX, ""), files)];
    const head = headOf(file);
    if (/^\s*</.test(head) && /<(?:\w+:)?IPC-2581[\s>]/.test(head)) {
      return [{ paths: [file.path], read: async () => (await import("./ipc2581/read-ipc2581.ts")).readIpc2581(file) }];
    }
    if (/^[ \t]*\$HEADER\s/m.test(head) && /^[ \t]*GENCAD\s/m.test(head)) {
      return [{ paths: [file.path], read: async () => (await import("./gencad/read-gencad.ts")).readGencad(file) }];
    }
    return [];
  });
}

function odbSource(root: string, files: readonly InputFile[]): CadSource {
  const members = files.filter(({ path }) => path.startsWith(root) && ODB_FOLDER.test(path.slice(root.length)));
  return {
    paths: members.map((member) => member.path),
    read: async () => (await import("./odb/read-odb.ts")).readOdb(root, members),
  };
}
