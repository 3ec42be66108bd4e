import { drawBoard, pinRow } from "@firstpass/board/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipProtrusion } from "./workmanship.protrusion.ts";

const leads = (ref: string, leadLengthMm: number, order: Order) =>
  found(
    workmanshipProtrusion,
    drawBoard()
      .part(ref, [20, 20], pinRow(3), { facts: { leadLengthMm } })
      .order({ thicknessMm: 1.6, ...order }),
  );
const standards = ["IEC 61191-3"];

test("worked example: a lead of 3.5 on a board of 1.6", () => {
  expect(leads("Q1", 3.5, { thicknessToleranceMm: 0.16 })).toEqual([]);
  expect(leads("Q1", 3.5, { workmanshipClass: 3 })).toEqual(["B long 1.9 1.5"]);
  expect(leads("J1", 3.5, { workmanshipClass: 3 })).toEqual([]);
  expect(leads("J1", 3.5, { workmanshipClass: 3, standards })).toEqual(["B long 1.9 1.5"]);
});

test("worked example: a DIP on a thick board", () => {
  expect(leads("U1", 2.2, { thicknessMm: 2.4 })).toEqual([]);
  expect(leads("U1", 2.2, { thicknessMm: 2.4, standards })).toEqual(["A hidden -0.2 0"]);
  expect(leads("U1", 2.2, { thicknessMm: 2.3 })).toEqual(["A hidden -0.1 0"]);
  expect(leads("U1", 2.2, { thicknessMm: 2.3, standards })).toEqual(["A hidden -0.1 0"]);
});

test("a lead on the limit passes, but not with the board's tolerance", () => {
  expect(leads("Q1", 4.1, {})).toEqual([]);
  expect(leads("Q1", 4.1, { thicknessToleranceMm: 0.16 })).toEqual(["C marginal 2.5"]);
});
