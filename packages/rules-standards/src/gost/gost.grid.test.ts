import { drawBoard, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { gostGrid } from "./gost.grid.ts";

const board = () => drawBoard().part("J1", [20, 20], pinRow(3)).via([10, 10]).via([12.5, 10]);

test("one of a part's holes on a node is enough, and a via may take a finer grid", () => {
  expect(found(gostGrid, board().via([30.5, 10]), "gost-3")).toEqual([]);
});

test("a hole off the grid is found", () => {
  expect(check(gostGrid, board().via([30.3, 10]), "gost-3").findings).toMatchObject([
    { category: "B", x: 30.3, message: expect.stringContaining("1 of 4") },
  ]);
  expect(found(gostGrid, board().via([30.5, 10]), "ost-1")).toEqual(["B off"]);
});

test("the grid need not start at the artwork's origin", () => {
  expect(found(gostGrid, drawBoard().via([10.3, 10.1]).via([12.8, 10.1]), "gost-3")).toEqual([]);
});
