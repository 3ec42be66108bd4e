import { type BoardBuilder, drawBoard, lettering, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { silkOffBoard } from "./silk.off-board.ts";

const reaching = (x: number): BoardBuilder =>
  drawBoard().silk(
    [
      [45, 20],
      [x - 0.1, 20],
    ],
    0.2,
    "bottom",
  );

test("finds legend that crosses the edge; strict makes it A", () => {
  expectFindings(check(silkOffBoard, reaching(52)), {
    messageId: "off",
    category: "C",
    x: 51.9,
    y: 20,
    layer: "silk-bottom",
    valueMm: 2,
  });
  expectFindings(check(silkOffBoard, reaching(52), "strict"), { category: "A" });
});

test.each([49.9, 50.1])("legend to x = %d passes", (x) => expectOk(check(silkOffBoard, reaching(x))));

test("finds a designator that has fallen off, but not notes further out", () => {
  const labelled = (y: number): BoardBuilder =>
    lettering("R28", [20, y], 1).reduce((board, line) => board.silk(line), drawBoard());
  expectFindings(check(silkOffBoard, labelled(41)), { messageId: "off" });
  expectOk(check(silkOffBoard, labelled(46)));
});

test("a connector's outline may overhang", () => {
  expectOk(
    check(
      silkOffBoard,
      drawBoard()
        .part("J1", [20, 2], pinRow(4))
        .silk([
          [14.5, 4],
          [14.5, -3],
          [25.5, -3],
          [25.5, 4],
        ]),
    ),
  );
});
