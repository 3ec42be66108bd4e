import { CHIP_1206, drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledFiducial } from "./led.fiducial.ts";

const board = () => drawBoard().part("D1", [20, 20], CHIP_1206);

test("a side with parts has marks of the typical size", () => {
  expect(found(ledFiducial, board())).toEqual(["B absent"]);
  expect(found(ledFiducial, board().fiducial([5, 5], { diameterMm: 1.5 }))).toEqual(["C odd 1.5 1"]);
  expect(found(ledFiducial, board().fiducial([5, 5], { diameterMm: 1.1 }))).toEqual([]);
});
