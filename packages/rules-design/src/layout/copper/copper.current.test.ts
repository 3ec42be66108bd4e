import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { box, expectFindings, expectOk, wire } from "../testing.ts";
import { copperCurrent } from "./copper.current.ts";

function carrying(widthMm: number, currentA: number, board = drawBoard()): BoardBuilder {
  return wire(
    board,
    [
      [10, 10],
      [30, 10],
    ],
    widthMm,
    "top",
    "VIN",
  ).order({ nets: [{ name: "V*N", currentA }] });
}

test("a 0.5 trace carries 1.45 A by IPC-2221", () => {
  expectFindings(check(copperCurrent, carrying(0.5, 2.39)), {
    messageId: "narrow",
    category: "A",
    x: 20,
    y: 10,
    valueMm: 0.5,
    limitMm: 0.999,
  });
  expectOk(check(copperCurrent, carrying(0.5, 1.447)));
  expect(check(copperCurrent, carrying(0.5, 1.46)).result).toBe("A");
});

test("paths in parallel add up, and wide copper bypasses narrow", () => {
  const doubled = (currentA: number): BoardBuilder =>
    carrying(0.5, currentA)
      .via([10, 10])
      .via([30, 10])
      .trace(
        [
          [10, 10],
          [30, 10],
        ],
        0.5,
        "bottom",
      );
  expectOk(check(copperCurrent, doubled(2.8)));
  expectFindings(check(copperCurrent, doubled(3)), { messageId: "parallel" });
  expectOk(check(copperCurrent, carrying(0.2, 3).pour(box(9, 10.2, 31, 14))));
});

test("finds the neck of a pour", () => {
  const board = drawBoard()
    .pour(box(10, 10, 30, 20))
    .clear(box(18, 9, 22, 14.8))
    .clear(box(18, 15.2, 22, 21));
  board
    .pad([12, 15], [2, 2], { net: "VIN" })
    .pad([28, 15], [2, 2])
    .order({ nets: [{ name: "VIN", currentA: 3 }] });
  expectFindings(check(copperCurrent, board), { messageId: "narrow", x: 20, y: 15, valueMm: 0.4 });
});

test("a branch of a net with more lands is only B", () => {
  expectFindings(
    check(
      copperCurrent,
      wire(
        carrying(2, 3),
        [
          [20, 10],
          [20, 20],
        ],
        0.2,
      ),
    ),
    { category: "B", valueMm: 0.2 },
  );
});

test("says what to send", () => {
  expect(check(copperCurrent, drawBoard()).reason).toContain("currentA");
  expect(check(copperCurrent, carrying(1, 1).order({ nets: [{ name: "VBUS", currentA: 1 }] })).reason).toContain(
    "VBUS",
  );
});
