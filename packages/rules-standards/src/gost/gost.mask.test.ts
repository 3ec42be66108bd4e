import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostMask } from "./gost.mask.ts";

const land = (maskMm: number) => drawBoard().pad([20, 20], [1, 1], { maskMm });

test("the margin depends on how the mask is made", () => {
  expect(found(gostMask, land(0.05), "gost-3")).toEqual(["C margin 0.05 0.1"]);
  expect(found(gostMask, land(0.1), "gost-3")).toEqual([]);
  expect(found(gostMask, land(0.1).order({ maskProcess: "screen" }), "gost-3")).toEqual(["C margin 0.1 0.3"]);
});

test("a fastener's hole is left open", () => {
  expect(found(gostMask, land(0.1).hole([30, 20], 3), "gost-3")).toEqual(["C hole"]);
});
