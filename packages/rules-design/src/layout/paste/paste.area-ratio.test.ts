import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { pasteAreaRatio } from "./paste.area-ratio.ts";

const ball = (diameterMm: number): BoardBuilder =>
  drawBoard().pad([20, 20], [diameterMm, diameterMm], { shape: "round" });

test("a circle's ratio is D / 4T", () => {
  const result = check(pasteAreaRatio, ball(0.3).order({ stencilThicknessMm: 0.125 }));
  expectFindings(result, {
    messageId: "area",
    category: "B",
    x: 20,
    y: 20,
    valueMm: 0.3,
    message: expect.stringContaining("0.6,"),
  });
});

test.each([0.33, 0.35])("%d passes on the usual foil", (diameterMm) =>
  expectOk(check(pasteAreaRatio, ball(diameterMm))),
);

test("with no foil ordered, it proposes one", () => {
  const result = check(pasteAreaRatio, ball(0.3));
  expect(result.result).toBe("C");
  expect(result.reason).toContain("Proposed stencil: 0.1 mm");
});

test("a long slit can fail on aspect ratio alone", () => {
  expectFindings(check(pasteAreaRatio, drawBoard().pad([20, 20], [4, 0.18])), { messageId: "aspect" });
});
