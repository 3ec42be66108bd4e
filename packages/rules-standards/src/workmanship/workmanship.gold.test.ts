import { drawBoard, SOIC_8 } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipGold } from "./workmanship.gold.ts";

const finished = (leadFinish: string, workmanshipClass: 1 | 2 | 3) =>
  found(
    workmanshipGold,
    drawBoard().part("U1", [20, 20], SOIC_8, { facts: { leadFinish } }).order({ workmanshipClass }),
  );

test("gold terminals weigh by class", () => {
  expect(([1, 2, 3] as const).map((level) => finished("Gold over nickel", level))).toEqual([
    [],
    ["C leads"],
    ["B leads"],
  ]);
});

test.each(["NiPdAu", "Matte tin"])("%s is no fault", (finish) => {
  expect(finished(finish, 3)).toEqual([]);
});
