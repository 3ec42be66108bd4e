import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Analysis, analyze } from "@firstpass/analysis";
import { renderPdf, sceneOf, startPrinter } from "@firstpass/report";
import { getDocumentProxy } from "unpdf";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import expectedAs from "./expected-as.json" with { type: "json" };

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
const MINIMA = ["minDrillMm", "minTrackMm", "minClearanceMm", "minAnnularRingMm", "minCopperToEdgeMm"];
const EXACT_MM = 0.006;
const NEAR_MM = 1.5;

const jsonAt = (path: string) => JSON.parse(readFileSync(join(CORPUS, path), "utf8"));
const analyzeAt = (path: string) => analyze([{ path: basename(path), bytes: readFileSync(join(CORPUS, path)) }]);
const packagesAt = (...patterns: string[]) => globSync(patterns, { cwd: CORPUS }).sort();

const printer = startPrinter();
afterAll(() => printer.close());

describe.each(packagesAt("boards/*.zip", "boards/exchange/*", "kicad/*.{plain,x2}.zip"))("%s", (path) => {
  let analysis: Analysis;
  beforeAll(async () => {
    analysis = await analyzeAt(path);
    return () => {
      analysis = undefined;
    };
  });

  test("has the As that were judged true, and no rule fails", () => {
    const { checks } = analysis.report;
    const raised = checks.flatMap(({ rule, causes }) => {
      const count = causes.filter(({ category }) => category === "A").reduce((sum, cause) => sum + cause.count, 0);
      return count > 0 ? [[rule, count]] : [];
    });
    const expected = Object.entries(expectedAs.packages[basename(path)] ?? {}).map(([rule, { count }]) => [
      rule,
      count,
    ]);
    expect(Object.fromEntries(raised)).toEqual(Object.fromEntries(expected));
    expect(checks.filter((check) => check.notApplicable === "failed")).toEqual([]);
  });

  test("prints within 50 pages and 7 MB, and as a quick report within 2 pages", async () => {
    const scene = sceneOf(analysis.board);
    const print = async (quick: boolean) => {
      const pdf = await renderPdf(analysis.report, scene, { printer, quick, copy: "shop" });
      return { bytes: pdf.length, pages: (await getDocumentProxy(new Uint8Array(pdf))).numPages };
    };
    const full = await print(false);
    console.info(`${basename(path)}: ${full.pages} pages, ${full.bytes} bytes`);
    expect(full.pages).toBeLessThanOrEqual(50);
    expect(full.bytes).toBeLessThanOrEqual(7_000_000);
    expect((await print(true)).pages).toBeLessThanOrEqual(2);
  });

  test.runIf(path.startsWith("kicad"))("measures as KiCad does", () => {
    const truth = jsonAt(path.replace(/\w+\.zip$/, "truth.json"));
    for (const name of [...MINIMA, "widthMm", "heightMm", "holes", "slots", "copperLayers"]) {
      const wanted = truth[name] ?? truth.ambiguous[name].withoutText;
      expect(Math.abs(analysis.report.board[name] - wanted), name).toBeLessThanOrEqual(EXACT_MM);
    }
  });
});

test.each(packagesAt("kicad/*.planted.zip"))("every planted defect is found: %s", async (path) => {
  const { checks } = (await analyzeAt(path)).report;
  const reveals = (finding, { rule, x, y, ref, otherRef, valueMm }) => {
    if (x === undefined || rule.startsWith("placement."))
      return [ref, otherRef].every((name) => !name || finding.refs.includes(name));
    return (
      Math.hypot(finding.x - x, finding.y - y) <= NEAR_MM &&
      (valueMm === undefined || Math.abs(finding.valueMm - valueMm) <= EXACT_MM)
    );
  };
  const missed = jsonAt(path.replace(/zip$/, "json")).filter((defect) => {
    const { findings } = checks.find(({ rule }) => rule === defect.rule);
    return !findings.some((finding) => finding.category !== "X" && reveals(finding, defect));
  });
  expect(missed).toEqual([]);
});
