import { drawBoard, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { thtHandFormed } from "./tht.hand-formed.ts";

const atPitch = (ref: string, pitchMm: number) =>
  check(thtHandFormed, drawBoard().part(ref, [20, 20], pinRow(2, pitchMm, 0.8, 1.6)));

test("a resistor whose holes are too close to lie flat", () => {
  expect(atPitch("R1", 2.54).findings).toMatchObject([
    { messageId: "upright", category: "C", refs: ["R1"], x: 20, valueMm: 2.54 },
  ]);
  expect(atPitch("R1", 5).result).toBe("OK");
});

test("a radial capacitor is not axial", () => {
  expect(atPitch("C1", 2.54).result).toBe("NA");
});
