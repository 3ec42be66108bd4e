import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { silkLineWidth } from "./silk.line-width.ts";

const line = (widthMm: number): BoardBuilder =>
  drawBoard().silk(
    [
      [10, 10],
      [14, 10],
    ],
    widthMm,
  );

test("a thin line is C, whatever the tier", () => {
  expectFindings(check(silkLineWidth, line(0.12)), {
    messageId: "thin",
    category: "C",
    x: 12,
    y: 10,
    valueMm: 0.12,
    limitMm: 0.15,
  });
  expectFindings(check(silkLineWidth, line(0.05)), { category: "C" });
});

test.each([0.15, 0.16])("%d passes", (widthMm) => expectOk(check(silkLineWidth, line(widthMm))));

test("the strokes that fill a logo are not lines", () => {
  const board = line(0.15);
  for (let row = 0; row < 100; row++)
    board.silk(
      [
        [20, 20 + row * 0.025],
        [25, 20 + row * 0.025],
      ],
      0.03,
    );
  expectOk(check(silkLineWidth, board));
});
