import { ballGrid, drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledMask } from "./led.mask.ts";

const land = (maskMm: number) => drawBoard().pad([20, 20], [1, 1], { maskMm });

test("mask printed off its place covers little of a land, and none of a ball's", () => {
  expect([0.01, 0.025].map((maskMm) => found(ledMask, land(maskMm)))).toEqual([["B creep 0.01 0.025"], []]);
  expect(
    found(ledMask, drawBoard().part("U1", [20, 20], ballGrid(8, 0.8, 0.35), { package: "BGA-64 7x7 P0.8" })),
  ).toEqual(["B creep 0.05 0.075"]);
});

test("it bares no other net", () => {
  const passing = (y: number) =>
    found(
      ledMask,
      land(0.05).trace(
        [
          [15, y],
          [25, y],
        ],
        0.2,
      ),
    );
  expect([20.7, 20.725].map(passing)).toEqual([["C uncovers 0.05 0.075"], []]);
});
