import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { analyze } from "@firstpass/analysis";
import { type Printer, renderPdf, sceneOf, startPrinter } from "@firstpass/report";
import { getDocumentProxy } from "unpdf";
import { afterAll, beforeAll, expect, it } from "vitest";

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");

let printer: Printer;
beforeAll(() => {
  printer = startPrinter();
});
afterAll(() => printer.close());

it.each(globSync(["boards/*.zip", "kicad/*.plain.zip"], { cwd: CORPUS }).sort())(
  "prints %s in 50 pages and 7 MB, and its quick report in 2 pages",
  async (name) => {
    const { report, board } = await analyze([{ path: basename(name), bytes: readFileSync(join(CORPUS, name)) }]);
    const scene = sceneOf(board);
    for (const [quick, mostPages] of [
      [false, 50],
      [true, 2],
    ] as const) {
      const pdf = await renderPdf(report, scene, { printer, quick, copy: "shop" });
      const { numPages } = await getDocumentProxy(new Uint8Array(pdf));
      expect(pdf.length).toBeLessThan(7_000_000);
      expect(numPages).toBeLessThanOrEqual(mostPages);
    }
  },
);
