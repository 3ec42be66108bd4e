import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledEdgeDistance } from "./led.edge-distance.ts";

test("the cut's tolerance grows with its distance from the datum", () => {
  const atFarEnd = (lengthMm: number) =>
    found(
      ledEdgeDistance,
      drawBoard(lengthMm, 40)
        .pad([lengthMm - 0.8, 20], [1, 1])
        .order({ datumHoles: [{ x: 0, y: 0 }] }),
    );
  expect([150, 300].map(atFarEnd)).toEqual([[], ["B near 0.3 0.6"]]);
});
