import { type BoardBuilder, drawBoard, type XY } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { box, expectFindings, expectOk } from "../testing.ts";
import { copperNeckDown } from "./copper.neck-down.ts";

function necked(widthMm: number, lengthMm: number): BoardBuilder {
  const [start, end]: [XY, XY] = [
    [20, 10],
    [20 + lengthMm, 10],
  ];
  const board = drawBoard().pad([10, 10], [2, 2]).pad([40, 10], [2, 2]);
  return board
    .trace([[10, 10], start], 1)
    .trace([start, end], widthMm)
    .trace([end, [40, 10]], 1);
}

test("finds a long neck once", () => {
  expectFindings(check(copperNeckDown, necked(0.3, 4)), {
    messageId: "trace",
    category: "C",
    x: 22,
    y: 10,
    valueMm: 0.3,
    limitMm: 0.5,
  });
});

test("half the width passes, and so do 2 mm", () => {
  expectOk(check(copperNeckDown, necked(0.5, 4)));
  expectOk(check(copperNeckDown, necked(0.3, 2)));
});

test("a branch is no neck", () =>
  expectOk(
    check(
      copperNeckDown,
      necked(1, 4)
        .trace(
          [
            [20, 10],
            [20, 20],
          ],
          0.2,
        )
        .via([20, 20]),
    ),
  ));

test("finds the neck of a pour, unless vias feed both halves", () => {
  const dumbbell = (): BoardBuilder =>
    drawBoard()
      .pour(box(10, 10, 30, 20))
      .clear(box(18, 9, 22, 14.85))
      .clear(box(18, 15.15, 22, 21))
      .pad([12, 15], [1, 1])
      .pad([28, 15], [1, 1]);
  expectFindings(check(copperNeckDown, dumbbell()), { messageId: "pour", x: 20, y: 15, valueMm: 0.3 });
  expectOk(check(copperNeckDown, dumbbell().via([12, 12]).via([28, 12])));
});
