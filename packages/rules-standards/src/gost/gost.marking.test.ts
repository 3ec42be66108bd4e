import { drawBoard, pinRow } from "@firstpass/board/testing";
import type { Side } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found, withText } from "../testing/boards.ts";
import { gostMarking } from "./gost.marking.ts";

const inked = (gapMm: number, side: Side) =>
  drawBoard()
    .part("J1", [20, 20], pinRow(3))
    .silk(
      [
        [15, 20.95 + gapMm],
        [25, 20.95 + gapMm],
      ],
      0.2,
      side,
    );

test("ink keeps clear of lands on the solder side only", () => {
  expect(found(gostMarking, inked(0.4, "bottom"), "gost-3")).toEqual(["A ink 0.4 0.5"]);
  expect(found(gostMarking, inked(0.5, "bottom"), "gost-3")).toEqual([]);
  expect(found(gostMarking, inked(0.4, "top"), "gost-3")).toEqual([]);
});

test("some text is tall enough to be the board's number", () => {
  expect([1.5, 2].map((heightMm) => found(gostMarking, withText(drawBoard(), [20, 20], heightMm), "gost-3"))).toEqual([
    ["B number 1.5 2"],
    [],
  ]);
});
