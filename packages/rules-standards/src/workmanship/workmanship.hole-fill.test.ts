import { type BoardBuilder, drawBoard, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { circle, rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipHoleFill } from "./workmanship.hole-fill.ts";

function onThreePlanes(hasSpokes: boolean): BoardBuilder {
  const board = drawBoard(50, 40, 6);
  const pin = { x: 20, y: 20 };
  for (const layer of [2, 3, 4]) {
    board.pour(rectangle({ x: 25, y: 20 }, 46, 36), layer).clear(circle({ x: 25, y: 20 }, 2.4), layer);
    if (hasSpokes)
      board
        .clear(circle(pin, 2.4), layer)
        .trace(
          [
            [18.5, 20],
            [21.5, 20],
          ],
          0.24,
          layer,
        )
        .trace(
          [
            [20, 18.5],
            [20, 21.5],
          ],
          0.24,
          layer,
        );
  }
  return board.part(
    "J1",
    [22.5, 20],
    pinRow(2, 5, 1, 1.6).map((pad) => ({ ...pad, shape: "round" })),
  );
}

test("worked example: solid joints to three planes", () => {
  const fillIn = (order: Order) => check(workmanshipHoleFill, onThreePlanes(false).order(order)).findings;
  expect(fillIn({})).toMatchObject([
    {
      messageId: "heat",
      x: 20,
      valueMm: expect.closeTo(15.1, 1),
      limitMm: 4,
      message: expect.stringContaining("0.8 mm"),
    },
  ]);
  expect(fillIn({ workmanshipClass: 3 })).toMatchObject([
    { category: "B", message: expect.stringContaining("1.2 mm") },
  ]);
  expect(fillIn({ standards: ["IEC 61191-3"] })).toMatchObject([{ message: expect.stringContaining("1.2 mm") }]);
});

test("worked example: four spokes on each plane", () => {
  expect(check(workmanshipHoleFill, onThreePlanes(true))).toMatchObject({
    result: "OK",
    reason: expect.stringContaining("2.88"),
  });
  expect(found(workmanshipHoleFill, onThreePlanes(true).order({ innerCopperOz: 2 }))).toEqual(["C heat 5.76 4"]);
});
