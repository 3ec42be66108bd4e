import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostHoleWeb } from "./gost.hole-web.ts";

test("holes are the board's thickness apart", () => {
  const apart = (webMm: number) =>
    found(
      gostHoleWeb,
      drawBoard()
        .hole([20, 20], 2)
        .hole([22 + webMm, 20], 2)
        .order({ thicknessMm: 1.5 }),
      "ost-1",
    );
  expect([1.4, 1.5].map(apart)).toEqual([["A thin 1.4 1.5"], []]);
});
