import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Design, readDesign } from "@firstpass/board";
import {
  type BoardBuilder,
  ballGrid,
  CHIP_0402,
  CHIP_0805,
  drawBoard,
  fourRows,
  lettering,
  pinRow,
  transformDesign,
  writePackage,
  type XY,
} from "@firstpass/board/testing";
import type { Report } from "@firstpass/checks";
import {
  circle,
  compose,
  IDENTITY,
  obround,
  rectangle,
  rotation,
  scaling,
  type Transform,
  translation,
} from "@firstpass/geometry";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze } from "./index.ts";

const EXAMPLE = join(import.meta.dirname, "../../../examples/sensor-node");

const offsetMm = fc.integer({ min: -400_000, max: 400_000 }).map((microns) => microns / 1000);

/** Four layers, with a defect for most layout rules, and values that sit on their limits. */
function faultyBoard(): Design {
  const board = drawBoard(80, 50, 4).outline([0, 0], [80, 0], [80, 44], [72, 44], [72, 50], [0, 50]);
  board.order({ thicknessMm: 1.6, finish: "hasl", rohs: true, nets: [{ name: "R9", currentA: 2, voltageV: 120 }] });
  board
    .pour(rectangle({ x: 18, y: 24 }, 34, 44), 2)
    .pour(rectangle({ x: 53, y: 24 }, 35, 36), 2)
    .pour(rectangle({ x: 36, y: 24 }, 70, 44), 3);
  drawCopperFaults(board);
  drawAssemblyFaults(board);
  board.drill({ shape: obround({ x: 75, y: 20 }, 0.7, 3), plated: false });
  for (const line of lettering("R28", [60, 8], 0.5)) board.silk(line, 0.1);
  return board
    .silk([
      [76, 30],
      [81.5, 30],
    ])
    .silk([
      [19, 29],
      [19, 31],
    ])
    .film("paste", circle({ x: 66, y: 8 }, 1))
    .design();
}

function drawCopperFaults(board: BoardBuilder): void {
  const wire = (widthMm: number, ...corners: XY[]): void => {
    for (const end of [corners[0], corners.at(-1)] as XY[]) board.pad(end, [0.8, 0.8]);
    board.trace(corners, widthMm);
  };
  wire(0.06, [5, 5], [12, 5]);
  wire(0.1, [5, 8], [12, 8]);
  wire(0.2, [6, 11], [8.5, 8.2], [11, 11]);
  wire(0.2, [20, 4], [22, 0.2], [24, 4]);
  wire(0.2, [30, 12], [45, 12], [38, 15]);
  board
    .trace(
      [
        [32, 12],
        [32, 9],
      ],
      0.2,
    )
    .pour(rectangle({ x: 50, y: 5 }, 4, 2));
  board
    .via([5, 20], { drillMm: 0.1, padMm: 0.4 })
    .via([8, 20], { padMm: 0.36 })
    .via([11, 20], { padMm: 0.5 })
    .via([11.4, 20], { padMm: 0.5 });
  board
    .trace(
      [
        [8, 20],
        [8, 23],
      ],
      0.12,
    )
    .via([8, 23])
    .via([40, 0.55])
    .hole([9, 6.3], 2.3);
}

function drawAssemblyFaults(board: BoardBuilder): void {
  board.part("C1", [20, 30], CHIP_0805, { package: "0805" }).via([21, 30]);
  board.part("R1", [26, 30], CHIP_0402, { package: "0402", rotationDeg: 90 });
  board.part(
    "R2",
    [30, 30],
    CHIP_0805.map((pad, index) => ({ ...pad, paste: index === 0 })),
    { package: "0805" },
  );
  board.part(
    "R3",
    [36, 30],
    CHIP_0805.map((pad, index) => ({ ...pad, maskMm: index === 0 && 0.03 })),
    { package: "0805" },
  );
  board
    .part("R9", [50, 20], CHIP_0805, { package: "0805" })
    .trace(
      [
        [51, 20],
        [58, 20],
      ],
      0.3,
    )
    .pad([58, 20], [1, 1]);
  board.part("D1", [44, 30], CHIP_0805, { package: "0805" });
  board.part("U1", [20, 40], [...fourRows(16, 0.5, 4, [0.8, 0.34]), { at: [0, 0], size: [1.7, 1.7] }]).via([20, 40]);
  board.part("U2", [32, 40], ballGrid(4, 1.27, 0.5)).via([32, 40], { open: true });
  board.pad([44, 40], [0.3, 0.3], { shape: "round" });
  board.part("J1", [55, 36], pinRow(4));
}

function exampleBoard(): Promise<Design> {
  return readDesign(readdirSync(EXAMPLE).map((path) => ({ path, bytes: readFileSync(join(EXAMPLE, path)) })));
}

async function reviewed(design: Design, by: Transform, unit: "mm" | "inch" = "mm"): Promise<Report> {
  return (await analyze(writePackage(transformDesign(design, by), { unit }))).report;
}

/** Every rule's result and count, and the measurements to the micron or two that a file's rounding costs. */
function expectSameResults(actual: Report, expected: Report): void {
  const outline = ({ checks }: Report): string[] =>
    checks.map(({ rule, result, count }) => `${rule} ${result} ${count}`);
  const values = ({ checks }: Report): number[] =>
    checks.flatMap(({ findings }) => findings.map(({ valueMm = 0 }) => valueMm).sort((a, b) => a - b));
  expect(outline(actual)).toEqual(outline(expected));
  expect(values(actual)).toEqual(values(expected).map((valueMm) => expect.closeTo(valueMm, 2)));
  expect(actual.tier?.needed).toBe(expected.tier?.needed);
}

test("the faulty board fails most layout rules, and breaks none", async () => {
  const { checks } = await reviewed(faultyBoard(), IDENTITY);
  expect(checks.filter(({ section, count }) => section === "layout" && count > 0).length).toBeGreaterThan(32);
  expect(checks.filter(({ notApplicable }) => notApplicable === "failed")).toEqual([]);
});

describe.each([
  ["faulty", faultyBoard],
  ["example", exampleBoard],
])("the %s board gives the same results", async (_name, draw) => {
  const design = await draw();
  const original = await reviewed(design, IDENTITY);

  test.each([
    ["moved", IDENTITY],
    ["turned by 90°", rotation(90)],
    ["turned by 180°", rotation(180)],
    ["mirrored", scaling(-1, 1)],
  ])("%s", async (_how, turn) => {
    const isSameAt = async (dx: number, dy: number): Promise<void> => {
      expectSameResults(await reviewed(design, compose(turn, translation(dx, dy))), original);
    };
    await fc.assert(fc.asyncProperty(offsetMm, offsetMm, isSameAt), { seed: 90, numRuns: 2, endOnFailure: true });
  });

  test("written in inches", async () => {
    expectSameResults(await reviewed(design, translation(12.7, 3), "inch"), original);
  });
});
