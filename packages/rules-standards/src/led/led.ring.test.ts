import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledRing } from "./led.ring.ts";

const pin = (landMm: number) => drawBoard(200, 50).pad([20, 20], [landMm, landMm], { shape: "round", drillMm: 1 });
const joined = (landMm: number) =>
  pin(landMm).trace(
    [
      [20, 20],
      [30, 20],
    ],
    0.3,
  );

test("worked example: a hole of 1 in lands of 1.3 and 1.4", () => {
  expect(found(ledRing, joined(1.3))).toEqual(["B joined 0.15 0.18"]);
  expect(found(ledRing, joined(1.4))).toEqual([]);
});

test("where no trace joins, some breakout is allowed", () => {
  expect(found(ledRing, pin(1.3))).toEqual([]);
  expect(found(ledRing, pin(1.2))).toEqual(["B breakout 0.1"]);
});
