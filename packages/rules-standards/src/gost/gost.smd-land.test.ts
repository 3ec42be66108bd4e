import { drawBoard, twoLands } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostSmdLand } from "./gost.smd-land.ts";

const chipOn = (spanMm: number, widthMm: number) =>
  found(gostSmdLand, drawBoard().part("C1", [20, 20], twoLands(spanMm, 0.9, widthMm), { package: "0805" }), "gost-3");

test("lands are held to the formulas", () => {
  expect(chipOn(2.9, 1.7)).toEqual(["C span 2.9 2.95"]);
  expect(chipOn(2.95, 1.45)).toEqual(["C width 1.45 1.656"]);
  expect(chipOn(2.95, 1.7)).toEqual([]);
});
