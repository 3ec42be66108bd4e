import {
  cellAt,
  filledRows,
  findTable,
  InputError,
  type InputFile,
  mendPackage,
  readPartFacts,
  readSheets,
  type Sheet,
} from "@firstpass/formats";
import { text } from "@firstpass/text";
import type { PartRecord, PartsTable } from "./parts-table.ts";

/** Reads every sheet that has a part number column. The other columns are those that a BOM may have. */
export async function parsePartsTable(file: InputFile): Promise<PartsTable> {
  const sheets = (await readSheets(file)).map(recordsOn).filter((records) => records !== undefined);
  if (sheets.length === 0) {
    const problem = text("A parts table needs a Part number column and at least one other, such as Package or Height.");
    throw new InputError(file.path, problem);
  }
  return { parts: sheets.flat() };
}

function recordsOn(sheet: Sheet): PartRecord[] | undefined {
  const table = findTable(filledRows(sheet));
  if (!table) return undefined;
  const { header, rows } = table;
  const [numberColumn] = [...header.columns("partNumber"), ...header.columns("supplierPartNumber")];
  if (numberColumn === undefined) return undefined;
  return rows.flatMap((row) => {
    const partNumber = cellAt(row, numberColumn);
    const name = cellAt(row, header.columns("package")[0]);
    return partNumber
      ? [{ partNumber, ...(name ? { package: mendPackage(name) } : {}), ...readPartFacts(header, row) }]
      : [];
  });
}
