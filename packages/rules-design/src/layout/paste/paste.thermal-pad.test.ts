import { type BoardBuilder, drawBoard, fourRows } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { pasteThermalPad } from "./paste.thermal-pad.ts";

/** A 3 × 3 pad, printed with four square windows or one. */
function printed(percent: number, windows = 4): BoardBuilder {
  const board = drawBoard().part(
    "U1",
    [20, 20],
    [...fourRows(20, 0.65, 5.6, [0.8, 0.3]), { at: [0, 0], size: [3, 3], paste: false }],
  );
  const sideMm = Math.sqrt((0.09 * percent) / windows);
  const offsets = windows === 1 ? [0] : [-0.75, 0.75];
  for (const dx of offsets)
    for (const dy of offsets) board.film("paste", rectangle({ x: 20 + dx, y: 20 + dy }, sideMm, sideMm));
  return board;
}

test("finds too much paste, and too little", () => {
  expectFindings(check(pasteThermalPad, printed(100, 1)), {
    messageId: "tooMuch",
    category: "C",
    x: 20,
    y: 20,
    refs: ["U1"],
    message: expect.stringContaining("100 %"),
  });
  expectFindings(check(pasteThermalPad, printed(40)), { messageId: "tooLittle" });
});

test.each([50, 65, 80])("%d percent in windows passes", (percent) =>
  expectOk(check(pasteThermalPad, printed(percent))),
);

test("one large aperture should be divided", () =>
  expectFindings(check(pasteThermalPad, printed(65, 1)), { messageId: "oneWindow" }));
