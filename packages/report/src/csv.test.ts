import Papa from "papaparse";
import { expect, it } from "vitest";
import { renderCsv } from "./csv.ts";
import { sampleFilledWith } from "./testing/hostile.ts";
import { GAP, ruleFinding, sampleOf } from "./testing/sample.ts";

const rowsOf = (csv: string): Record<string, string>[] =>
  Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

it("has a row for each finding, with negative coordinates left as numbers", () => {
  const { report } = sampleOf([ruleFinding("test.gap", "layout", { defects: [{ ...GAP, at: { x: -2.54, y: 1 } }] })]);
  expect(rowsOf(renderCsv(report))).toMatchObject([
    { Finding: "A.1", Rule: "test.gap", "X, mm": "-2.54", "Measured, mm": "0.08" },
  ]);
  expect(rowsOf(renderCsv(report, { unit: "mil" }))).toMatchObject([{ "X, mil": "-100" }]);
  expect(renderCsv(report, { language: "ru" })).toContain(';"-2,54";');
});

it("has X items in the shop's copy only", () => {
  const { report } = sampleOf();
  const categories = (copy: "customer" | "shop"): string =>
    rowsOf(renderCsv(report, { copy }))
      .map((row) => row.Category)
      .join("");
  expect([categories("customer"), categories("shop")]).toEqual(["ABC", "ABXCX"]);
});

it.each(['=1+1,"x"', "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", " =1+1", "=1\n+1"])(
  "leaves no cell a formula: %j",
  (formula) => {
    const { report, options } = sampleFilledWith(formula);
    const cells = rowsOf(renderCsv(report, options)).flatMap((row) => Object.values(row));
    expect(cells).toContain(`'${formula}`);
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  },
);
