import { drawBoard, pinRow, type XY } from "@firstpass/board/testing";
import { rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { gostRouting } from "./gost.routing.ts";

const run = (to: XY, widthMm: number) =>
  drawBoard()
    .part("J1", [12.5, 10], pinRow(2, 5))
    .trace([[15, 10], to], widthMm, "bottom");

test("a wide trace on the solder side, and a solid shield, should be opened up", () => {
  expect(found(gostRouting, run([40, 10], 3.2), "gost-3")).toEqual(["C wide 3.2 3"]);
  expect(found(gostRouting, run([40, 10], 3), "gost-3")).toEqual([]);
  expect(found(gostRouting, drawBoard().pour(rectangle({ x: 25, y: 20 }, 46, 36)), "gost-3")).toEqual(["C solid"]);
});

test("bare traces along the wave keep apart", () => {
  const bare = (gapMm: number) =>
    twoNets(gapMm, 0.5, drawBoard(), "bottom")
      .part("J1", [25, 35], pinRow(9))
      .order({ throughHoleProcess: "wave" })
      .with({ mask: {} });
  expect(found(gostRouting, bare(0.4), "gost-3")).toContain("C wave 0.4 0.5");
  expect(found(gostRouting, bare(0.7), "gost-3")).toEqual([]);
});

test("OST routes at multiples of 15°", () => {
  expect(found(gostRouting, run([35, 17], 0.5), "ost-1")).toEqual(["C angle"]);
  expect(found(gostRouting, run([35, 30], 0.5), "ost-1")).toEqual([]);
});
