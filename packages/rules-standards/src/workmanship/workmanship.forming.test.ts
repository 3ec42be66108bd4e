import { drawBoard, pinRow } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipForming } from "./workmanship.forming.ts";

const resistor = (pitchMm: number) =>
  drawBoard().part("R1", [20, 20], pinRow(2, pitchMm), { package: "R_Axial_DIN0207", facts: { leadSizeMm: 0.6 } });

test("the holes leave room for the body and two bends", () => {
  expect(found(workmanshipForming, resistor(7.62))).toEqual(["C tight 7.62 9.7"]);
  expect(found(workmanshipForming, resistor(7.62).order({ workmanshipClass: 3 }))).toEqual(["B tight 7.62 9.7"]);
  expect(found(workmanshipForming, resistor(9.7))).toEqual([]);
});

test("a body with no stand-off seals its holes", () => {
  const relay = (standoffMm: number) => drawBoard().part("K1", [20, 20], pinRow(3), { facts: { standoffMm } });
  expect(found(workmanshipForming, relay(0))).toEqual(["C sealed"]);
  expect(found(workmanshipForming, relay(0.3))).toEqual([]);
});
