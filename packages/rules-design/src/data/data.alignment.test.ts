import { CHIP_0603, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { text } from "@firstpass/text";
import { expect, test } from "vitest";
import { dataAlignment } from "./data.alignment.ts";

function withCentroidShiftedBy(shiftMm: number) {
  const board = drawBoard();
  const places = [
    [8, 9],
    [14, 21],
    [27, 13],
    [33, 30],
    [41, 7],
    [19, 33],
  ] as const;
  places.forEach(([x, y], index) => {
    board.part(`R${index + 1}`, [x, y], CHIP_0603, { inCentroid: false });
    board.placement({ ref: `R${index + 1}`, x: x + shiftMm, y: y - shiftMm, side: "top", rotationDeg: 0 });
  });
  return board;
}

test("a drill file off the copper is one A, not one for each hole", () => {
  const notices = [{ topic: "alignment", kind: "moved", path: "a.drl", text: text("a.drl was moved.") }] as const;
  const result = check(dataAlignment, drawBoard().via([5, 5]).via([9, 5]).with({ notices }));
  expect(result.findings).toMatchObject([{ category: "A", message: "a.drl was moved." }]);
});

test("a centroid with another origin is one C, and one that fits is OK", () => {
  expect(check(dataAlignment, withCentroidShiftedBy(100)).findings).toMatchObject([
    { category: "C", messageId: "centroidCorrected" },
  ]);
  expect(check(dataAlignment, withCentroidShiftedBy(0)).result).toBe("OK");
});
