import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostSize } from "./gost.size.ts";

test("worked example: of 160 by 52, the short side and the ratio fail", () => {
  expect(found(gostSize, drawBoard(160, 52), "gost-3")).toEqual(["A step 52 52.5", "B ratio"]);
});

test("a standard size passes, up to the largest", () => {
  expect(found(gostSize, drawBoard(150, 50), "gost-3")).toEqual([]);
  expect(found(gostSize, drawBoard(480, 360), "gost-3")).toEqual(["A long 480 470"]);
});

test("a corner that is out of square is found", () => {
  expect(found(gostSize, drawBoard().outline([0, 0], [100, 0], [100, 50], [0.2, 50]), "gost-3")).toEqual([
    "B skew 0.4 0.2",
  ]);
});
