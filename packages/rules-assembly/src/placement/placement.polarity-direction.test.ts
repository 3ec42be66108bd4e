import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip } from "../testing/boards.ts";
import { placementPolarityDirection } from "./placement.polarity-direction.ts";

const turned = (...rotations: number[]) =>
  check(
    placementPolarityDirection,
    rotations.reduce(
      (board, rotationDeg, at) => board.part(...chip(`D${at + 1}`, [6 + 6 * at, 20], { rotationDeg })),
      drawBoard(),
    ),
  );

test("one diode against the others", () => {
  expect(turned(0, 0, 180).findings).toMatchObject([
    { messageId: "mixed", category: "C", refs: ["D1", "D2", "D3"], x: 18 },
  ]);
});

test("one direction, or a ring, passes", () => {
  expect(turned(0, 360, 0).result).toBe("OK");
  expect(turned(0, 60, 120, 180, 240, 300).result).toBe("OK");
});
