import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { box, expectFindings, expectOk, wire } from "../testing.ts";
import { copperSameNetGap } from "./copper.same-net-gap.ts";

const slit = (widthMm: number): BoardBuilder =>
  drawBoard()
    .pour(box(10, 10, 30, 30))
    .clear(box(20, 15, 20 + widthMm, 25))
    .via([12, 12]);

test("finds a slit in a pour", () => {
  expectFindings(check(copperSameNetGap, slit(0.06)), {
    messageId: "gap",
    category: "C",
    x: 20.03,
    y: 20,
    valueMm: 0.06,
    limitMm: 0.1,
  });
});

test.each([0.1, 0.12])("a slit of %d passes", (widthMm) => expectOk(check(copperSameNetGap, slit(widthMm))));

test("finds the wedge where a trace leaves a pour at a shallow angle", () => {
  const leaving = (riseMm: number): BoardBuilder =>
    wire(
      drawBoard().pour(box(10, 5, 30, 10)),
      [
        [12, 9.7],
        [22, 9.7 + riseMm],
      ],
      0.2,
    );
  expectFindings(check(copperSameNetGap, leaving(1.2)), { messageId: "gap", valueMm: 0.058 });
  expectOk(check(copperSameNetGap, leaving(10)));
});

test("finds a sliver", () => {
  expectFindings(check(copperSameNetGap, slit(1).clear(box(21.05, 15, 22, 25))), {
    messageId: "sliver",
    valueMm: 0.05,
  });
});

test("finds a trace that doubles back on itself, but not an ordinary bend", () => {
  expectFindings(
    check(
      copperSameNetGap,
      wire(
        drawBoard(),
        [
          [10, 10],
          [20, 10],
          [20, 10.25],
          [15, 10.25],
          [15, 14],
        ],
        0.2,
      ),
    ),
    { messageId: "gap", valueMm: 0.05 },
  );
  expectOk(
    check(
      copperSameNetGap,
      wire(
        drawBoard(),
        [
          [10, 10],
          [20, 10],
          [20.18, 10.18],
          [20.18, 14],
        ],
        0.2,
      ),
    ),
  );
});
