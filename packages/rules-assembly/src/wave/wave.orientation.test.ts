import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, mixedBoard, soic } from "../testing/boards.ts";
import { waveOrientation } from "./wave.orientation.ts";

test("chips lie across the travel, and ICs along it", () => {
  const turnedBy = (rotationDeg: number) =>
    mixedBoard("wave")
      .part(...chip("R1", [50, 70], { side: "bottom", rotationDeg }))
      .part(...soic("U2", [60, 70], { side: "bottom", rotationDeg }));
  expect(check(waveOrientation, turnedBy(0)).findings).toMatchObject([
    { messageId: "chip", category: "B", refs: ["R1"], x: 50 },
    { messageId: "ic", category: "B", refs: ["U2"] },
  ]);
  expect(check(waveOrientation, turnedBy(90)).findings).toMatchObject([
    { messageId: "thief", category: "C", refs: ["U2"] },
  ]);
});

test("a spare land behind each row is a thief", () => {
  const board = mixedBoard("wave").part(...soic("U2", [60, 70], { side: "bottom", rotationDeg: 90 }));
  for (const y of [67.525, 72.475]) board.pad([63.9, y], [1.8, 1.95], { side: "bottom", paste: false });
  expect(check(waveOrientation, board).result).toBe("OK");
});

test("the connectors' direction is the shop's choice", () => {
  const across = { rules: { "wave.orientation": { connectorsAlong: false } } };
  expect(check(waveOrientation, mixedBoard("wave")).result).toBe("OK");
  expect(check(waveOrientation, mixedBoard("wave"), across).findings).toMatchObject([
    { messageId: "row-along", refs: ["J1"] },
  ]);
  expect(check(waveOrientation, mixedBoard("wave", { rotationDeg: 90 })).findings).toMatchObject([
    { messageId: "row-across" },
  ]);
});
