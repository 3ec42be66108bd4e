import * as xlsx from "@e965/xlsx";
import { text } from "@firstpass/text";
import { Allowance, bufferOf, ENCRYPTED } from "../containers/archive.ts";
import { readZip } from "../containers/zip.ts";
import type { ZipEntry } from "../containers/zip-directory.ts";
import { InputError, type InputFile } from "../input.ts";
import { LIMITS } from "../limits.ts";
import { cleanCell, MOST_COLUMNS, type Sheet } from "./sheet.ts";

const UNREADABLE = text("the spreadsheet is damaged. Save it again, or export it as CSV");

/** xlsx, xlsb and ods. Its members are inflated here first, since the spreadsheet library has no limits. */
export async function readZippedWorkbook(file: InputFile, entries: readonly ZipEntry[]): Promise<Sheet[]> {
  const members = await readZip(file, entries, new Allowance({ ...LIMITS, unpackedBytes: LIMITS.tableBytes }));
  if (members.some((member) => "problem" in member)) throw new InputError(file.path, UNREADABLE);
  const manifest = members.find((member) => member.name === "META-INF/manifest.xml");
  if (manifest && "bytes" in manifest && bufferOf(manifest.bytes).includes("encryption-data")) {
    throw new InputError(file.path, ENCRYPTED);
  }
  return readWorkbook(file.path, file.bytes);
}

/** The binary xls of Excel 2003 and before, whose oldest forms hold text in a code page. */
export async function readLegacyWorkbook(file: InputFile): Promise<Sheet[]> {
  xlsx.set_cptable(await import("@e965/xlsx/dist/cpexcel.full.mjs"));
  return readWorkbook(file.path, file.bytes);
}

/** As text, an HTML table or Excel's XML: CAD tools write both under the name .xls. */
export function readWorkbook(path: string, content: Uint8Array | string): Sheet[] {
  try {
    const workbook = xlsx.read(typeof content === "string" ? content : bufferOf(content), {
      type: typeof content === "string" ? "string" : "buffer",
      dense: true,
      raw: true,
      cellNF: true,
      cellFormula: false,
      cellHTML: false,
      sheetRows: LIMITS.tableRows + 1,
    });
    const isShown = (_: string, index: number): boolean => !workbook.Workbook?.Sheets?.[index]?.Hidden;
    return workbook.SheetNames.filter(isShown).map((name) => ({
      name,
      rows: Array.from(workbook.Sheets[name]?.["!data"] ?? [], (row) =>
        Array.from(row?.slice(0, MOST_COLUMNS) ?? [], cellText),
      ),
      isText: false,
    }));
  } catch (error) {
    throw new InputError(path, /password|encrypt/i.test(String(error)) ? ENCRYPTED : UNREADABLE);
  }
}

/** A number keeps all its digits, unless its format is what gives it meaning: 0402, 5%, a date. */
function cellText(cell: xlsx.CellObject | undefined): string {
  if (!cell) return "";
  const shown = cell.w ?? String(cell.v ?? "");
  if (typeof cell.v !== "number" || cell.t !== "n") return cleanCell(shown);
  const isFormatted = /^0\d|%/.test(shown) || (typeof cell.z === "string" && xlsx.SSF.is_date(cell.z));
  return isFormatted ? cleanCell(shown) : String(Number(cell.v.toPrecision(15)));
}
