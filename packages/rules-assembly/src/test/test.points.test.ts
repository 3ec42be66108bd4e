import { drawBoard, type XY } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip } from "../testing/boards.ts";
import { testPoints } from "./test.points.ts";

/** Two resistors joined by one net, which has a test pad at (20, 30) on the bottom. */
const board = ({ sizeMm = 1, maskMm = 0.05 as number | false } = {}) =>
  drawBoard()
    .part(...chip("R1", [15, 20]))
    .part(...chip("R2", [25, 20]))
    .trace(
      [
        [15.8, 20],
        [20, 20],
        [24.2, 20],
      ],
      0.2,
    )
    .via([20, 20])
    .trace(
      [
        [20, 20],
        [20, 30],
      ],
      0.2,
      "bottom",
    )
    .part("TP1", [20, 30], [{ at: [0, 0], size: [sizeMm, sizeMm], shape: "round", paste: false, maskMm }], {
      side: "bottom",
      inBom: false,
    });
const withSecondPad = (at: XY, side: "top" | "bottom") =>
  board().part("TP2", at, [{ at: [0, 0], size: [1, 1], shape: "round", paste: false }], { side, inBom: false });

test("a net with a sound pad is covered", () => {
  expect(check(testPoints, board({ sizeMm: 0.76 }))).toMatchObject({
    result: "OK",
    reason: expect.stringContaining("1 of 1"),
  });
});

test("a board with no pads is not", () => {
  const bare = drawBoard()
    .part(...chip("R1", [15, 20]))
    .part(...chip("R2", [25, 20]))
    .trace(
      [
        [15.8, 20],
        [24.2, 20],
      ],
      0.2,
    );
  expect(check(testPoints, bare).findings).toMatchObject([{ messageId: "coverage", category: "C" }]);
});

test("a small pad", () => {
  expect(check(testPoints, board({ sizeMm: 0.7 })).findings).toMatchObject([
    { messageId: "small", refs: ["TP1"], x: 20, y: 30, valueMm: 0.7 },
  ]);
});

test("pads too close together", () => {
  expect(check(testPoints, withSecondPad([22.5, 30], "bottom")).findings).toMatchObject([
    { messageId: "pitch", valueMm: 2.5 },
  ]);
  expect(check(testPoints, withSecondPad([22.54, 30], "bottom")).result).toBe("OK");
});

test("a pad on the primary side, beside a part", () => {
  expect(check(testPoints, withSecondPad([15, 21.5], "top")).findings).toMatchObject([
    { messageId: "near-part", valueMm: 0.525 },
    { messageId: "side" },
  ]);
});

test("a pad under the mask gives no access", () => {
  const { findings } = check(testPoints, board({ maskMm: false }));
  expect(findings.map(({ messageId }) => messageId)).toContain("coverage");
});
