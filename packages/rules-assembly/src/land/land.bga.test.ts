import { ballGrid, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bga, header } from "../testing/boards.ts";
import { landBga } from "./land.bga.ts";

const board = (landMm?: number) => drawBoard().part(...bga("U1", [20, 20], {}, landMm));

test("lands sized for the ball pass", () => {
  expect(check(landBga, board()).result).toBe("OK");
  expect(check(landBga, board(0.55)).findings).toMatchObject([{ messageId: "size", valueMm: 0.55, limitMm: 0.35 }]);
});

test("one land unlike the others", () => {
  const lands = ballGrid(8, 0.8, 0.35).map((land, index) =>
    index === 0 ? { ...land, size: [0.45, 0.45] as const } : land,
  );
  const { findings } = check(landBga, drawBoard().part("U1", [20, 20], lands, { package: "BGA-64 7x7 P0.8" }));
  expect(findings).toMatchObject([{ messageId: "unequal", x: 17.2, y: 22.8, valueMm: 0.45, limitMm: 0.35 }]);
});

test("a via needs a dam only if it is open", () => {
  const withVia = (open: boolean) =>
    board()
      .trace(
        [
          [20.4, 20.4],
          [20, 20],
        ],
        0.15,
      )
      .via([20, 20], { drillMm: 0.2, padMm: 0.5, open });
  expect(check(landBga, withVia(true)).findings).toMatchObject([
    { messageId: "dam", x: 20.4, y: 20.4, valueMm: 0.041 },
  ]);
  expect(check(landBga, withVia(false)).result).toBe("OK");
});

test.each([
  [29.6, "B"],
  [29.8, "OK"],
])("a press-fit connector at y = %f is %s", (y, result) => {
  expect(check(landBga, board().part(...header("J1", [20, y], { description: "Press-fit header" }))).result).toBe(
    result,
  );
});
