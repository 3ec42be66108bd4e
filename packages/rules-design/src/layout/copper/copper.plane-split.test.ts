import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { box, expectFindings, expectOk, plane, wire } from "../testing.ts";
import { copperPlaneSplit } from "./copper.plane-split.ts";

function overPlanes(endMm: number): BoardBuilder {
  const board = plane(drawBoard(50, 40, 4), 3)
    .pour(box(1, 1, 24.75, 39), 2)
    .pour(box(25.25, 1, 49, 39), 2);
  return wire(
    board,
    [
      [10, 20],
      [endMm, 20],
    ],
    0.2,
  );
}

test("finds a trace over a split", () => {
  expectFindings(check(copperPlaneSplit, overPlanes(40)), {
    messageId: "split",
    category: "C",
    x: 25,
    y: 20,
    layer: "copper-inner-2",
  });
});

test("a trace that stops at the split passes", () => expectOk(check(copperPlaneSplit, overPlanes(24.75))));

test("a long slot counts, and a short one does not", () => {
  expectFindings(check(copperPlaneSplit, overPlanes(20).clear(box(14, 15, 15, 25), 2)), { messageId: "slot", x: 14.5 });
  expectOk(check(copperPlaneSplit, overPlanes(20).clear(box(14, 19, 15, 21), 2)));
});
