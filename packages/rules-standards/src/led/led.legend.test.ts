import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found, withText } from "../testing/boards.ts";
import { ledLegend } from "./led.legend.ts";

const lineAt = (gapMm: number) =>
  drawBoard()
    .pad([20, 20], [1, 1])
    .silk(
      [
        [15, 20.6 + gapMm],
        [25, 20.6 + gapMm],
      ],
      0.2,
    );

test("worked example: legend 0.2 from a land fails, and small text is a warning", () => {
  expect(found(ledLegend, lineAt(0.2))).toEqual(["A near 0.2 0.2"]);
  expect(found(ledLegend, withText(lineAt(0.25), [30, 30], 1))).toEqual(["C small 1 1.5"]);
});

test("tall text passes, unless its strokes are thin", () => {
  expect([0.2, 0.15].map((penMm) => found(ledLegend, withText(drawBoard(), [30, 30], 1.5, penMm)))).toEqual([
    [],
    ["C thin 0.15 0.15"],
  ]);
});
