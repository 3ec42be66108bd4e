import type { Bom } from "./bom/bom.ts";
import { BOM_NAME, readBom } from "./bom/read-bom.ts";
import type { Centroid } from "./centroid/centroid.ts";
import { readCentroid } from "./centroid/read-centroid.ts";
import { InputError, type InputFile } from "./input.ts";
import { headOf, readSheets, tableFormatOf } from "./table/read-sheets.ts";

export type PartsList =
  | { readonly kind: "bom"; readonly bom: Bom }
  | {
      readonly kind: "centroid";
      readonly centroid: Centroid;
      /** Where the same file says what to buy, too. For use when the upload has no other BOM. */
      readonly bom?: Bom;
    };

const LIST_NAME = /pick|place|pnp|centroid|cpl|xy|pos\b|坐标/i;
const DRAWING_NAME =
  /sch|drawing|dwg|fab|assembly|assy|layout|layer|stack|drill|drl|datasheet|manual|report|top|bot|3d/i;
const LARGEST_UNNAMED_BYTES = 2 * 1024 * 1024;
const DESIGNATOR_OR_QUANTITY = /(?<![a-z\d])[a-zа-я$_]{1,12}\d|qty|quantity|designator|ref|кол|数量|menge|anzahl|cant/i;

/** A BOM or a centroid, told by content. Undefined for a file that is neither. */
export async function readPartsList(file: InputFile): Promise<PartsList | undefined> {
  const name = file.path.replace(/.*\//, "");
  const isNamedAsList = BOM_NAME.test(name) || LIST_NAME.test(name);
  if (!isWorthReading(file, name, isNamedAsList)) return undefined;
  const sheets = await readSheets(file).catch((error: unknown) => {
    // Nothing says that a damaged drawing or web page was meant as a list.
    if (error instanceof InputError && !isNamedAsList && !/\.(xls.?|ods|csv)$/i.test(name)) return [];
    throw error;
  });

  const centroid = readCentroid(file.path, sheets);
  const bom = readBom(file.path, sheets);
  if (!centroid) return bom && { kind: "bom", bom };
  const saysWhatToBuy = bom?.columns.some((column) =>
    ["partNumber", "supplierPartNumber", "quantity"].includes(column),
  );
  return bom && (saysWhatToBuy || BOM_NAME.test(name))
    ? { kind: "centroid", centroid, bom }
    : { kind: "centroid", centroid };
}

/** Most files in an upload are neither, and a PDF is slow to open. */
function isWorthReading(file: InputFile, name: string, isNamedAsList: boolean): boolean {
  const format = tableFormatOf(file);
  if (format === undefined || isNamedAsList) return format !== undefined;
  if (format === "pdf") return file.bytes.length < LARGEST_UNNAMED_BYTES && !DRAWING_NAME.test(name);
  if (format === "markup-workbook")
    return /designator|refdes|reference|qty|quantity/i.test(headOf(file)) || /\.xls$/i.test(name);
  if (format !== "text") return true;
  return (
    (file.bytes.length < LARGEST_UNNAMED_BYTES || /\.(csv|tsv|txt)$/i.test(name)) &&
    DESIGNATOR_OR_QUANTITY.test(headOf(file))
  );
}
