import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { tableOf } from "../testing/tables.ts";
import { gostLand } from "./gost.land.ts";

const pin = (landMm: number) => drawBoard(200, 170).pad([20, 20], [landMm, landMm], { shape: "round", drillMm: 0.9 });

test("a land under the formula's is an A, and one on it passes", () => {
  expect(check(gostLand, pin(1.4), "gost-3").findings).toMatchObject([
    { category: "A", valueMm: 1.4, limitMm: 1.5, x: 20, y: 20 },
  ]);
  expect(found(gostLand, pin(1.5), "gost-3")).toEqual([]);
  expect(tableOf(gostLand, pin(1.5), "gost-3")).toEqual([["0.9 mm", "1.5 mm", "1.5 mm", "2.3 mm"]]);
});

test("class 5's unverified tolerance decides no A", () => {
  expect(found(gostLand, pin(1.05), "gost-5")).toEqual(["B small 1.05 1.1"]);
});

test("OST asks for a ring, and recommends more", () => {
  expect([1.1, 1.5, 1.9].map((landMm) => found(gostLand, pin(landMm), "ost-2"))).toEqual([
    ["A small 1.1 1.2"],
    ["C small 1.5 1.9"],
    [],
  ]);
});
