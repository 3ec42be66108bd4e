import type { XY } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, mixedBoard } from "../testing/boards.ts";
import { waveShadowing } from "./wave.shadowing.ts";

const glued = { side: "bottom", rotationDeg: 90 } as const;
const withNeighbourAt = (at: XY) =>
  check(
    waveShadowing,
    mixedBoard("wave")
      .part(...chip("C1", [50, 70], { ...glued, facts: { heightMm: 2 } }))
      .part(...chip("R1", at, glued)),
  );

test("a part in the shadow of a taller one", () => {
  expect(withNeighbourAt([52.45, 70]).findings).toMatchObject([
    { messageId: "shadow", refs: ["C1", "R1"], x: 51.225, valueMm: 1.5, limitMm: 2 },
  ]);
  expect(withNeighbourAt([52.95, 70]).result).toBe("OK");
});

test("parts abreast cast no shadow on each other", () => {
  expect(withNeighbourAt([50, 73.5]).result).toBe("OK");
});
