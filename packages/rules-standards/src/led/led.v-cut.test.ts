import { drawBoard } from "@firstpass/board/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledVCut } from "./led.v-cut.ts";

const beside = (gapMm: number, order: Order = {}) =>
  found(
    ledVCut,
    drawBoard()
      .score([25, 0], [25, 40])
      .pad([24.5 - gapMm, 20], [1, 1])
      .order({ thicknessMm: 1.6, vScore: { angleDeg: 90, webMm: 0.4 }, ...order }),
  );

test("copper clears the groove and its tolerances", () => {
  expect(beside(0.9)).toEqual(["B near 0.9 1"]);
  expect(beside(1)).toEqual([]);
});

test("a metal base adds the electrical clearance", () => {
  expect(beside(1, { material: "Aluminium", maxVoltageV: 48 })).toEqual(["B near 1 1.6"]);
});
