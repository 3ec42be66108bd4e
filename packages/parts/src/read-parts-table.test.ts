import type { InputFile } from "@firstpass/formats";
import { describe, expect, it } from "vitest";
import { partFinder } from "./parts-table.ts";
import { parsePartsTable } from "./read-parts-table.ts";

const csv = (content: string): InputFile => ({ path: "parts.csv", bytes: new TextEncoder().encode(content) });

describe("the parts table", () => {
  it("reads facts by part number, whatever its case and dashes", async () => {
    const table = await parsePartsTable(
      csv(
        "Our parts\nPart number;Package;Height (mm);Mass (g);MSL;Peak temperature\nAB-100;0402;0,55;0,002;3;245\n;;;;;\n",
      ),
    );
    expect(partFinder(table)("ab100")).toEqual({
      partNumber: "AB-100",
      package: "0402",
      heightMm: 0.55,
      massG: 0.002,
      moistureLevel: "3",
      peakTemperatureC: 245,
    });
    expect(partFinder(table)("AB-101")).toBeUndefined();
  });

  it("reads a workbook", async () => {
    const { utils, write } = await import("@e965/xlsx");
    const book = utils.book_new(
      utils.aoa_to_sheet([
        ["MPN", "Package", "RoHS"],
        ["X1", 603, "no"],
      ]),
    );
    const table = await parsePartsTable({ path: "parts.xlsx", bytes: write(book, { type: "buffer" }) });
    expect(table.parts).toEqual([{ partNumber: "X1", package: "0603", rohs: false }]);
  });

  it("refuses a table with no part numbers, naming the file", async () => {
    await expect(parsePartsTable(csv("Package,Height\n0402,0.5\n"))).rejects.toThrow(
      /parts\.csv: .*Part number column/,
    );
  });
});
