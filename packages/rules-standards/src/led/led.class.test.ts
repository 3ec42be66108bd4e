import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledClass } from "./led.class.ts";

const base = (thermalConductivityWmK: number, heatTransferWm2K: number, more: Order = {}) =>
  drawBoard().order({ thermalConductivityWmK, heatTransferWm2K, ...more });

test("worked example: the class follows from the measured figures", () => {
  expect(check(ledClass, base(2, 12, { withstandVoltageV: 2500, ledClass: "C-III" }))).toMatchObject({
    result: "OK",
    reason: "The board is of class C-III.",
  });
  expect(check(ledClass, base(1, 9.9, { withstandVoltageV: 999 })).reason).toContain("B-II.");
  expect(check(ledClass, base(0.3, 6)).reason).toContain("A-I.");
  expect(found(ledClass, base(0.3, 6, { ledClass: "B" }))).toEqual(["A thermal"]);
  expect(found(ledClass, base(0.8, 12))).toEqual(["B none"]);
});

test("too weak an insulation misses the grade", () => {
  expect(found(ledClass, base(2, 12, { withstandVoltageV: 999, ledClass: "C-III" }))).toEqual(["A insulation"]);
});

test("a material's name gives only advice", () => {
  expect(check(ledClass, drawBoard().order({ material: "Aluminium" }))).toMatchObject({
    result: "NA",
    reason: expect.stringContaining("typically of class C"),
  });
  expect(found(ledClass, drawBoard().order({ material: "FR-4", ledClass: "C" }))).toEqual(["B thermal"]);
});
