import { type BoardBuilder, drawBoard, twoLands } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, mixedBoard } from "../testing/boards.ts";
import { placementSecondSide } from "./placement.second-side.ts";

test("a part too heavy for its lands", () => {
  const weighing = (massG: number) =>
    check(placementSecondSide, mixedBoard().part(...chip("L1", [50, 70], { side: "bottom", facts: { massG } })));
  expect(weighing(0.08).findings).toMatchObject([{ messageId: "heavy", category: "B", refs: ["L1"], x: 50, y: 70 }]);
  expect(weighing(0.079).result).toBe("OK");
});

test("a stray part that forces a second pass", () => {
  const withOnTop = (count: number) =>
    Array.from({ length: count }).reduce<BoardBuilder>(
      (board, _, at) => board.part(...chip(`R${at}`, [20 + 5 * at, 80])),
      mixedBoard(),
    );
  expect(check(placementSecondSide, withOnTop(8)).findings).toMatchObject([{ messageId: "few", refs: ["R99"] }]);
  expect(check(placementSecondSide, withOnTop(7)).result).toBe("OK");
});

test("one side is not relevant", () => {
  expect(check(placementSecondSide, drawBoard().part(...chip("R1", [20, 20]))).notApplicable).toBe("not-relevant");
});

test("with no centroid, a solder jumper underneath is not a part", () => {
  const unnamed = { inBom: false, inCentroid: false };
  const jumper = twoLands(1.7, 0.4, 1.27).map((land) => ({ ...land, paste: false }));
  const board = drawBoard()
    .part(...chip("R1", [20, 20], unnamed))
    .part("SJ1", [30, 20], jumper, { ...unnamed, side: "bottom" });
  expect(check(placementSecondSide, board).notApplicable).toBe("not-relevant");
});
