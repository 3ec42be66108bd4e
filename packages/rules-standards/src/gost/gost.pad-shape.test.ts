import { drawBoard, pinRow } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostPadShape } from "./gost.pad-shape.ts";

test("the first pin has another shape", () => {
  const allRound = pinRow(4).map((pad) => ({ ...pad, shape: "round" as const }));
  expect(found(gostPadShape, drawBoard().part("J1", [20, 20], allRound), "gost-3")).toEqual(["C key"]);
  expect(found(gostPadShape, drawBoard().part("J1", [20, 20], pinRow(4)), "gost-3")).toEqual([]);
});

test("a test pad is large enough", () => {
  const pad = (sizeMm: number) =>
    found(
      gostPadShape,
      drawBoard().part("TP1", [20, 20], [{ at: [0, 0], size: [sizeMm, sizeMm], shape: "round", paste: false }]),
      "gost-3",
    );
  expect([0.7, 0.8].map(pad)).toEqual([["B probe 0.7 0.8"], []]);
});
