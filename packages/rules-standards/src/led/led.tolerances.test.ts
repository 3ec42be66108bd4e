import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledTolerances } from "./led.tolerances.ts";

const board = (lengthMm: number, order: Order) => drawBoard(lengthMm, 50).via([20, 20]).order(order);

test("worked example: length, thickness, barrel and position", () => {
  expect(found(ledTolerances, board(300, { outlineToleranceMm: 0.2 }))).toEqual(["B outline 0.2 0.6"]);
  expect(found(ledTolerances, board(100, { outlineToleranceMm: 0.2 }))).toEqual([]);
  expect(check(ledTolerances, board(100, { thicknessMm: 1.6 })).reason).toMatch(/1.41 mm to 1.79 mm.*15 µm/);
  expect(check(ledTolerances, board(600, { thicknessMm: 1 })).reason).toMatch(
    /0.85 mm to 1.15 mm, hole position 0.2 mm.*12 µm/,
  );
});

test("thin plating is an A, but not by the unverified row", () => {
  expect(found(ledTolerances, board(100, { thicknessMm: 1.6, holePlatingUm: 12 }))).toEqual(["A plating"]);
  expect(found(ledTolerances, board(100, { thicknessMm: 0.4, holePlatingUm: 8 }))).toEqual(["B plating"]);
  expect(found(ledTolerances, board(100, { thicknessMm: 3 }))).toEqual(["C uncovered 3"]);
});
