import { type BoardBuilder, CHIP_0603, drawBoard, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { maskMissingOpening } from "./mask.missing-opening.ts";

const chip = (maskMm: number | false): BoardBuilder =>
  drawBoard().part(
    "R1",
    [20, 20],
    CHIP_0603.map((pad, index) => (index === 0 ? { ...pad, maskMm } : pad)),
  );

test("a pasted land under mask is A", () => {
  expectFindings(check(maskMissingOpening, chip(false)), {
    messageId: "pasted",
    category: "A",
    x: 19.2,
    y: 20,
    refs: ["R1"],
    layer: "mask-top",
  });
});

test.each([0, -0.05])("an expansion of %d is an opening", (maskMm) =>
  expectOk(check(maskMissingOpening, chip(maskMm))),
);

test("a covered pin is A, but a tented via is nothing", () => {
  const pins = pinRow(4).map((pad, index) => (index === 1 ? { ...pad, maskMm: false as const } : pad));
  expectFindings(check(maskMissingOpening, drawBoard().part("J1", [20, 20], pins).via([30, 30])), {
    messageId: "lead",
    category: "A",
    layer: "mask-bottom",
    refs: ["J1"],
  });
});
