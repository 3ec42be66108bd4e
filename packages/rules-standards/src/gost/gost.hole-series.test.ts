import { drawBoard, pinRow } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostHoleSeries } from "./gost.hole-series.ts";

const holes = (...sizes: number[]) =>
  sizes.reduce(
    (board, drillMm, at) => board.part(`J${at + 1}`, [20, 5 + 8 * at], pinRow(2, 5, drillMm, 3)),
    drawBoard(),
  );

test("worked example: 0.4 is in the series, and 1.9 is not", () => {
  expect(found(gostHoleSeries, holes(0.4, 1.9), "gost-3")).toEqual(["A odd 1.9 1.8", "A odd 1.9 1.8"]);
});

test("a size rounded to inches passes, but four sizes are too many", () => {
  expect(found(gostHoleSeries, holes(0.813, 1.016, 1.2), "gost-3")).toEqual([]);
  expect(found(gostHoleSeries, holes(0.8, 1, 1.2, 1.9), "ost-1")).toEqual(["C many"]);
});
