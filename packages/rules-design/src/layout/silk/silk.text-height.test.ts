import { type BoardBuilder, drawBoard, lettering, type XY } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { silkTextHeight } from "./silk.text-height.ts";

function labelled(heightMm: number, place = ([x, y]: XY): XY => [x, y]): BoardBuilder {
  const board = drawBoard();
  for (const line of lettering("R28", [20, 20], heightMm - 0.1)) board.silk(line.map(place), 0.1);
  return board;
}

test("measures a word over its ink, level or upright", () => {
  expectFindings(check(silkTextHeight, labelled(0.6)), {
    messageId: "small",
    category: "C",
    x: 20,
    valueMm: 0.6,
    limitMm: 0.8,
  });
  expectFindings(
    check(
      silkTextHeight,
      labelled(0.6, ([x, y]) => [40 - y, x]),
    ),
    { y: 20, valueMm: 0.6 },
  );
});

test.each([0.8, 1])("%d passes", (heightMm) => expectOk(check(silkTextHeight, labelled(heightMm))));

test("a row of small outlines is not text", () => {
  const board = labelled(1);
  for (const x of [10, 10.6, 11.2])
    board.silk(
      [
        [x, 10],
        [x + 0.3, 10],
        [x + 0.3, 10.5],
        [x, 10.5],
        [x, 10],
      ],
      0.1,
    );
  expectOk(check(silkTextHeight, board));
});
