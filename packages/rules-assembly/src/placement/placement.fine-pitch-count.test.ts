import { type BoardBuilder, fourRows } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { fullSizeBoard } from "../testing/boards.ts";
import { placementFinePitchCount } from "./placement.fine-pitch-count.ts";

const withQfps = (count: number) =>
  Array.from({ length: count }).reduce<BoardBuilder>(
    (board, _, at) =>
      board.part(`U${at + 1}`, [20 + 20 * at, 50], fourRows(48, 0.5, 9.8, [1.5, 0.3]), { package: "LQFP-48 7x7 P0.5" }),
    fullSizeBoard(),
  );

test("many fine-pitch QFPs", () => {
  expect(check(placementFinePitchCount, withQfps(5)).findings).toMatchObject([
    { messageId: "many", category: "C", x: 20, message: expect.stringContaining("240") },
  ]);
  expect(check(placementFinePitchCount, withQfps(4)).result).toBe("OK");
});
