import { drawBoard } from "@firstpass/board/testing";
import { rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostEdgeDistance } from "./gost.edge-distance.ts";

const padAt = (gapMm: number) =>
  drawBoard()
    .pad([gapMm + 0.5, 20], [1, 1])
    .order({ thicknessMm: 1.5 });

test("copper keeps the board's thickness from the edge", () => {
  expect(found(gostEdgeDistance, padAt(1.4), "gost-3")).toEqual(["B edge 1.4 1.5"]);
  expect(found(gostEdgeDistance, padAt(1.5), "gost-3")).toEqual([]);
  expect(found(gostEdgeDistance, padAt(1.5).order({ outlineToleranceMm: 0.2 }), "ost-1")).toEqual(["A edge 1.5 1.7"]);
});

test("GOST exempts a shield, and OST keeps copper from unplated holes too", () => {
  expect(found(gostEdgeDistance, padAt(5).pour(rectangle({ x: 25, y: 20 }, 49, 39)), "gost-3")).toEqual([]);
  expect(found(gostEdgeDistance, padAt(10).hole([13.5, 20], 3), "ost-1")).toEqual(["A hole 1 1.5"]);
});
