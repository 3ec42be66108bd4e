import type { PartOptions } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bomValueMismatch } from "./bom.value-mismatch.ts";
import { boardWith, brief } from "./testing.ts";

// 100 nF, 10 %, 16 V, and 10 kΩ, 5 %.
const CAPACITOR = "GRM188R71C104KA01D";
const RESISTOR = "RC0603JR-0710KL";

function placedAs(value: string, line: PartOptions) {
  const board = boardWith({ R1: { ...line, inCentroid: false } });
  return check(bomValueMismatch, board.placement({ ref: "R1", x: 10, y: 10, side: "top", rotationDeg: 0, value }));
}

test("the value differs, and is reported once", () => {
  expect(
    check(bomValueMismatch, boardWith({ R1: { partNumber: RESISTOR, value: "1k", description: "RES 1K" } })).findings,
  ).toMatchObject([
    {
      category: "A",
      messageId: "value",
      x: 10,
      y: 10,
      message: "RC0603JR-0710KL on row 2 is 10 kΩ, but its value says 1 kΩ.",
    },
  ]);
});

test.each([
  ["0.1uF 10% 16V", []],
  ["100n 25V", ["A voltage C1"]],
  ["100n 5%", ["A tolerance C1"]],
  ["100n 10V", ["C better C1"]],
])("a capacitor described as %s", (description, findings) => {
  expect(brief(check(bomValueMismatch, boardWith({ C1: { partNumber: CAPACITOR, description } })))).toEqual(findings);
});

test("missing a loose tolerance is a B", () => {
  expect(
    brief(check(bomValueMismatch, boardWith({ C1: { partNumber: "GRM188R60J106ME47D", value: "10uF 10%" } }))),
  ).toEqual(["B tolerance C1"]);
});

test("the centroid differs: an A, unless the BOM bears its number out", () => {
  expect(brief(placedAs("1k", { partNumber: RESISTOR }))).toEqual(["A value R1"]);
  expect(brief(placedAs("1k", { partNumber: RESISTOR, value: "10k" }))).toEqual(["B value R1"]);
  expect(brief(placedAs("1k", { value: "10k" }))).toEqual(["B centroid R1"]);
  expect(placedAs("9.95k", { partNumber: RESISTOR }).result).toBe("OK");
});

test("with nothing to compare it cannot say", () => {
  expect(check(bomValueMismatch, boardWith({ U1: { partNumber: "LM358DR" } })).result).toBe("NA");
});
