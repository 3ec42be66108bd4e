import { drawBoard, twoLands } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { landChip } from "./land.chip.ts";

const resistorOn = (spanMm: number, widthMm: number, rotationDeg = 0) =>
  drawBoard().part("R1", [20, 20], twoLands(spanMm, 0.4, widthMm), { package: "0402", rotationDeg });

test.each([0, 90, 37])("long lands are found at %i°, with the nominal drawn over them", (rotationDeg) => {
  const { findings } = check(landChip, resistorOn(2.12, 0.6, rotationDeg));
  expect(findings).toMatchObject([{ messageId: "too-long", category: "B", x: 20, y: 20, valueMm: 2.12, limitMm: 1.7 }]);
  expect(findings[0]?.marks?.filter(({ kind }) => kind === "guide")).toHaveLength(2);
});

test.each([
  [1.75, 0.6, undefined],
  [1.76, 0.6, "too-long"],
  [1.5, 0.45, undefined],
  [1.5, 0.44, "too-narrow"],
  [1.8, 0.8, "too-large"],
])("0402 lands of %f by %f are %s", (spanMm, widthMm, message) => {
  expect(check(landChip, resistorOn(spanMm, widthMm)).findings[0]?.messageId).toBe(message);
});

test("parts on one footprint have one cause", () => {
  const board = resistorOn(2.12, 0.6).part("R2", [30, 20], twoLands(2.12, 0.4, 0.6), {
    package: "0402",
    rotationDeg: 90,
  });
  expect(check(landChip, board).causes).toMatchObject([{ count: 2, refs: ["R1", "R2"] }]);
});

test("with no centroid it still judges a footprint that repeats, and says what it assumed", () => {
  const unnamed = (...places: number[]) =>
    places.reduce(
      (board, x) => board.part("R", [x, 20], twoLands(2.5, 0.7, 0.72), { inBom: false, inCentroid: false }),
      drawBoard(),
    );
  const finding = { messageId: "too-narrow", refs: [], assumed: expect.anything() };
  expect(check(landChip, unnamed(10, 20, 30)).findings).toMatchObject([finding, finding, finding]);
  expect(check(landChip, unnamed(10, 20)).result).toBe("NA");
});

test("unnamed lands far too long for any chip are not judged as one's", () => {
  const board = drawBoard();
  for (const y of [10, 20, 30]) board.pad([16.85, y], [2.5, 2.9]).pad([23.15, y], [2.5, 2.9]);
  expect(check(landChip, board).findings).toEqual([]);
});
