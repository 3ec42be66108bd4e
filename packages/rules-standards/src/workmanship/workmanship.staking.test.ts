import { CHIP_1206, drawBoard, pinRow } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipStaking } from "./workmanship.staking.ts";

test("tall SMT parts and heavy leaded parts are listed", () => {
  const board = (heightMm: number, massG: number) =>
    drawBoard()
      .part("C1", [10, 20], CHIP_1206, { facts: { heightMm } })
      .part("L1", [30, 20], pinRow(2), { facts: { massG } });
  expect(found(workmanshipStaking, board(16, 14))).toEqual(["C tall 16 15", "C heavy"]);
  expect(found(workmanshipStaking, board(15, 13))).toEqual([]);
});
