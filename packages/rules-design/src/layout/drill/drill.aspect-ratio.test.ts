import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { drillAspectRatio } from "./drill.aspect-ratio.ts";

const drilled = (thicknessMm: number): BoardBuilder =>
  drawBoard(50, 40, 4).via([20, 20], { drillMm: 0.2 }).order({ thicknessMm });

test("grades by tier", () => {
  expectFindings(check(drillAspectRatio, drilled(2)), {
    messageId: "deep",
    category: "B",
    x: 20,
    y: 20,
    valueMm: 0.2,
    limitMm: 0.25,
  });
  expectFindings(check(drillAspectRatio, drilled(2.4)), { category: "A", message: expect.stringContaining("12:1") });
});

test.each([1.6, 1.5])("0.2 through %d passes", (thicknessMm) =>
  expectOk(check(drillAspectRatio, drilled(thicknessMm))),
);

test("an assumed thickness gives at most B", () => {
  expectFindings(check(drillAspectRatio, drawBoard().via([20, 20], { drillMm: 0.1 })), {
    category: "B",
    assumed: expect.anything(),
  });
});

test("a blind via is measured over its own span", () => {
  expectOk(
    check(
      drillAspectRatio,
      drawBoard(50, 40, 4)
        .via([20, 20], { drillMm: 0.1, span: [0, 1] })
        .order({ thicknessMm: 1.6 }),
    ),
  );
});
