import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { box, expectFindings, expectOk, wire } from "../testing.ts";
import { copperEdgeClearance } from "./copper.edge-clearance.ts";

const nearEdge = (gapMm: number): BoardBuilder =>
  wire(
    drawBoard(),
    [
      [10, 5],
      [12, gapMm + 0.1],
      [14, 5],
    ],
    0.2,
  );

test("is A under the hard limit, and B from there up to the cheapest tier", () => {
  expectFindings(check(copperEdgeClearance, nearEdge(0.1)), {
    messageId: "cut",
    category: "A",
    x: 12,
    y: 0.1,
    valueMm: 0.1,
    limitMm: 0.15,
  });
  expectFindings(check(copperEdgeClearance, nearEdge(0.15)), { messageId: "near", category: "B", limitMm: 0.5 });
  expectFindings(check(copperEdgeClearance, nearEdge(0.4)), { messageId: "near", category: "B" });
});

test.each([0.5, 0.55])("%d passes", (gapMm) => expectOk(check(copperEdgeClearance, nearEdge(gapMm))));

test("scores and cut-outs count", () => {
  expectFindings(check(copperEdgeClearance, nearEdge(2.2).score([0, 2], [50, 2])), {
    messageId: "cut",
    valueMm: 0.2,
    limitMm: 0.25,
  });
  expectFindings(check(copperEdgeClearance, nearEdge(2.1).cutOut(box(8, 1, 16, 2))), {
    messageId: "cut",
    valueMm: 0.1,
  });
});

test("edge fingers are meant to reach the edge", () => {
  const board = drawBoard();
  for (const x of [10, 12, 14, 16]) board.pad([x, 2.5], [1.2, 5], { paste: false });
  expectOk(check(copperEdgeClearance, board));
});

test("each trace that sticks out of a pour is a finding", () => {
  const board = drawBoard(50, 40)
    .pour(box(0.2, 0.2, 49.8, 39.8))
    .via([25, 20]);
  for (const y of [10, 30])
    board.trace(
      [
        [5, y],
        [0.2, y],
      ],
      0.2,
    );
  const places = check(copperEdgeClearance, board).findings.filter(({ category }) => category === "A");
  expect(places.map(({ y }) => y).toSorted()).toEqual([10, 30]);
});
