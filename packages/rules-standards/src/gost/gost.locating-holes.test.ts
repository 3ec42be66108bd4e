import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostLocatingHoles } from "./gost.locating-holes.ts";

test("two holes well apart locate the board", () => {
  const withSecondAt = (x: number) => found(gostLocatingHoles, drawBoard().hole([5, 5], 3).hole([x, 5], 3), "gost-3");
  expect([29, 30].map(withSecondAt)).toEqual([["B none 25"], []]);
});
