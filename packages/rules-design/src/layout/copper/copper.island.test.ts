import { drawBoard, lettering } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { circle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { box, expectFindings, expectOk } from "../testing.ts";
import { copperIsland } from "./copper.island.ts";

test("finds a pour that connects to nothing", () => {
  expectFindings(check(copperIsland, drawBoard().pour(box(10, 10, 14, 12))), {
    messageId: "island",
    category: "C",
    x: 12,
    y: 11,
    message: "8 mm² of copper connects to nothing.",
  });
});

test("one via ties it down, and a speck is ignored", () => {
  expectOk(
    check(
      copperIsland,
      drawBoard()
        .pour(box(10, 10, 14, 12))
        .via([11, 11]),
    ),
  );
  expectOk(check(copperIsland, drawBoard().pour(box(10, 10, 10.2, 10.2))));
  expect(check(copperIsland, drawBoard().pour(box(10, 10, 10.25, 10.2))).count).toBe(1);
});

test("text, thieving and fiducials are meant", () => {
  const board = drawBoard().fiducial([40, 30]);
  for (const line of lettering("REV B", [20, 30], 1.5)) board.trace(line, 0.2);
  for (let dot = 0; dot < 9; dot++)
    board.copper({ shape: circle({ x: 10 + 2 * (dot % 3), y: 10 + 2 * Math.floor(dot / 3) }, 1), origin: "flash" });
  expectOk(check(copperIsland, board));
});
