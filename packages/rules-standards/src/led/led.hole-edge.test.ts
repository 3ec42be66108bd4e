import { drawBoard, pinRow } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledHoleEdge } from "./led.hole-edge.ts";

const pins = (x: number, description?: string) =>
  drawBoard()
    .part("J1", [x + 1.27, 20], pinRow(2), { description })
    .order({ thicknessMm: 1.6 });

test("worked example: a wall of 1.55 suits a soldered lead, but not a pressed one", () => {
  expect(found(ledHoleEdge, pins(2.05))).toEqual([]);
  // The clause's reading is unverified, so its failure is held to B.
  expect(found(ledHoleEdge, pins(2.05, "press-fit"))).toEqual(["B near 1.55 1.6"]);
  expect(found(ledHoleEdge, drawBoard().hole([3.5, 20], 3.2))).toEqual(["C assembly 1.9 2"]);
});

test("the wall must be more than the limit", () => {
  expect(found(ledHoleEdge, pins(1.5))).toEqual(["B near 1 1"]);
});
