import { type BoardBuilder, CHIP_0402, CHIP_0603, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk, wire } from "../testing.ts";
import { maskSmallChip } from "./mask.small-chip.ts";

const chip = (maskMm: number): BoardBuilder =>
  drawBoard().part(
    "R1",
    [20, 20],
    CHIP_0402.map((pad) => ({ ...pad, maskMm })),
    { package: "0402" },
  );

test("finds mask between an 0402's lands; strict makes it A", () => {
  expectFindings(check(maskSmallChip, chip(0.05)), {
    messageId: "mask",
    category: "C",
    x: 20,
    y: 20,
    refs: ["R1"],
    valueMm: 0.3,
  });
  expectFindings(check(maskSmallChip, chip(0.05), "strict"), { category: "A" });
});

test("openings that just meet pass", () => expectOk(check(maskSmallChip, chip(0.2))));

test("finds a trace between them, even where the shop accepts mask", () => {
  const profile = { rules: { "mask.small-chip": { allowMask: true } } };
  expectOk(check(maskSmallChip, chip(0.05), profile));
  expectFindings(
    check(
      maskSmallChip,
      wire(
        chip(0.05),
        [
          [20, 15],
          [20, 25],
        ],
        0.1,
      ),
      profile,
    ),
    { messageId: "trace" },
  );
});

test("an 0603 is not small", () => {
  expect(check(maskSmallChip, drawBoard().part("R1", [20, 20], CHIP_0603, { package: "0603" })).result).toBe("NA");
});
