import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledMetalBase } from "./led.metal-base.ts";

const board = (material: string) =>
  drawBoard().via([10, 10]).hole([20, 20], 3).pad([22.5, 20], [1, 1]).order({ material });

test("on a metal base, plating shorts and a bare wall needs its clearance", () => {
  expect(found(ledMetalBase, board("Aluminium IMS"))).toEqual(["B short"]);
  expect(found(ledMetalBase, board("Aluminium IMS").order({ maxVoltageV: 48 }))).toEqual(["B wall 0.5 0.6", "B short"]);
  expect(check(ledMetalBase, board("FR-4")).notApplicable).toBe("not-relevant");
});
