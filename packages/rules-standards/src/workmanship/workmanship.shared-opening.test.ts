import { CHIP_0603, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipSharedOpening } from "./workmanship.shared-opening.ts";

const pair = (apartMm: number) =>
  drawBoard()
    .part("R1", [20, 20], CHIP_0603, { package: "0603" })
    .part("R2", [22.5 + apartMm, 20], CHIP_0603, { package: "0603" })
    .trace(
      [
        [20.8, 20],
        [22, 20],
      ],
      0.2,
    );

test("two parts' lands in one opening are found, and with a web between them are not", () => {
  expect(check(workmanshipSharedOpening, pair(0.08)).findings).toMatchObject([
    { messageId: "shared", refs: ["R1", "R2"] },
  ]);
  expect(found(workmanshipSharedOpening, pair(0.2))).toEqual([]);
});
