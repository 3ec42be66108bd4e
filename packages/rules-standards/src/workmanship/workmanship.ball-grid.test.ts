import { ballGrid, drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipBallGrid } from "./workmanship.ball-grid.ts";

const grid = (landMm: number) => drawBoard().part("U1", [20, 20], ballGrid(8, 0.8, landMm));

test("offset balls keep the clearance for the voltage", () => {
  expect(found(workmanshipBallGrid, grid(0.6))).toEqual([]);
  expect(found(workmanshipBallGrid, grid(0.6).order({ maxVoltageV: 24 }))).toEqual([
    expect.stringMatching(/^C close 0.\d+ 0.25$/),
  ]);
});
