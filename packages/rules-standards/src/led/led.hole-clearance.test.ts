import { drawBoard } from "@firstpass/board/testing";
import { circle, rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledHoleClearance } from "./led.hole-clearance.ts";

const antipad = (diameterMm: number, hdi = false) => {
  const at = { x: 20, y: 20 };
  return found(
    ledHoleClearance,
    drawBoard(50, 40, 4)
      .pour(rectangle({ x: 25, y: 20 }, 46, 36), 2)
      .clear(circle(at, diameterMm), 2)
      .via([20, 20])
      .via([30, 20])
      .order({ hdi }),
  );
};

test("worked example: a via of 0.3 in an inner plane", () => {
  expect(antipad(0.85)).toEqual(["A inner 0.275 0.3"]);
  expect(antipad(0.85, true)).toEqual(["B design 0.275 0.325"]);
  expect(antipad(0.95)).toEqual(["B design 0.325 0.35"]);
  expect(antipad(1)).toEqual([]);
});

test("an outer conductor is judged at worst case", () => {
  expect(found(ledHoleClearance, drawBoard().hole([20, 20], 3).pad([22.2, 20], [1, 1]))).toEqual(["B worst 0.2 0.28"]);
});
