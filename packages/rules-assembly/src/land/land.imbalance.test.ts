import { CHIP_0402, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { landImbalance } from "./land.imbalance.ts";

const withSecondLand = (widthMm: number) =>
  drawBoard().part(
    "R1",
    [20, 20],
    [
      { at: [-0.48, 0], size: [0.56, 0.5] },
      { at: [0.48, 0], size: [0.56, widthMm] },
    ],
    { package: "0402" },
  );
const onPour = (xMm: number, lengthMm: number) =>
  drawBoard()
    .part("C1", [20, 20], CHIP_0402, { package: "0402" })
    .pour(rectangle({ x: xMm, y: 20 }, lengthMm, 10));

test("unequal lands", () => {
  expect(check(landImbalance, withSecondLand(0.7)).findings).toMatchObject([
    { messageId: "size", category: "B", x: 20, y: 20 },
  ]);
  expect(check(landImbalance, withSecondLand(0.65)).result).toBe("OK");
});

test("one land in a pour, and the other on a trace", () => {
  const board = onPour(15, 10).trace(
    [
      [20.5, 20],
      [25, 20],
    ],
    0.15,
  );
  expect(check(landImbalance, board).findings).toMatchObject([{ messageId: "copper", refs: ["C1"] }]);
});

test("both lands in pours are balanced", () => {
  expect(check(landImbalance, onPour(14.95, 10).pour(rectangle({ x: 25.05, y: 20 }, 10, 10))).result).toBe("OK");
});
