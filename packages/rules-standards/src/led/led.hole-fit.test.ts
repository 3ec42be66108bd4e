import { drawBoard, pinRow } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledHoleFit } from "./led.hole-fit.ts";

test("the lead enters the smallest hole that may be delivered", () => {
  const lead = (leadSizeMm: number) =>
    found(ledHoleFit, drawBoard().part("J1", [20, 20], pinRow(2), { facts: { leadSizeMm, leadShape: "round" } }));
  expect([0.9, 0.89].map(lead)).toEqual([["B tight 1 1"], []]);
});

test("a datum hole is there, and unplated", () => {
  const datumAt = (x: number) =>
    found(
      ledHoleFit,
      drawBoard()
        .hole([5, 5], 3)
        .pad([45, 5], [5, 5], { drillMm: 3 })
        .order({ datumHoles: [{ x, y: 5 }] }),
    );
  expect([5, 45, 25].map(datumAt)).toEqual([[], ["A plated"], ["B absent"]]);
});
