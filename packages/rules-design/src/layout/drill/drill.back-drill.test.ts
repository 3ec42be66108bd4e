import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { circle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { drillBackDrill } from "./drill.back-drill.ts";

function fast(layer: "bottom" | 2, speedGbps = 10): BoardBuilder {
  const board = drawBoard(50, 40, 4)
    .via([20, 20])
    .trace(
      [
        [10, 20],
        [20, 20],
      ],
      0.2,
      "top",
      "TX",
    )
    .trace(
      [
        [20, 20],
        [30, 20],
      ],
      0.2,
      layer,
    );
  return board.order({ thicknessMm: 1.5, nets: [{ name: "TX", speedGbps }] });
}

test("measures the barrel beyond the last layer used", () => {
  expectFindings(check(drillBackDrill, fast(2)), {
    messageId: "stub",
    category: "B",
    x: 20,
    y: 20,
    valueMm: 1,
    limitMm: 0.4,
  });
});

test("a via used end to end, a short stub and a back-drilled one pass", () => {
  expectOk(check(drillBackDrill, fast("bottom")));
  expectOk(check(drillBackDrill, fast(2).order({ thicknessMm: 0.6 })));
  expectOk(
    check(drillBackDrill, fast(2).drill({ shape: circle({ x: 20, y: 20 }, 0.5), purpose: "back-drill", span: [2, 3] })),
  );
});

test("5 Gb/s is not fast, and no speed asks for one", () => {
  expect(check(drillBackDrill, fast(2, 5)).notApplicable).toBe("not-relevant");
  expect(check(drillBackDrill, drawBoard()).reason).toContain("speedGbps");
});
