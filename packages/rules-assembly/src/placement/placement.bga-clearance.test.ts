import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bga, chip } from "../testing/boards.ts";
import { placementBgaClearance } from "./placement.bga-clearance.ts";

const withChipAt = (gapMm: number) =>
  check(
    placementBgaClearance,
    drawBoard()
      .part(...bga("U1", [20, 20]))
      .part(...chip("C1", [24.75 + gapMm, 20])),
  );

test("a chip beside a BGA", () => {
  expect(withChipAt(1).findings).toMatchObject([
    { messageId: "close", category: "B", refs: ["C1", "U1"], x: 23.5, valueMm: 1 },
  ]);
});

test.each([
  [1.5, "C"],
  [3, "OK"],
])("at %f it is %s", (gapMm, result) => {
  expect(withChipAt(gapMm).result).toBe(result);
});
