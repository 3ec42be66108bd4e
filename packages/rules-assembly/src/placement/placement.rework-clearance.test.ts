import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, mixedBoard, qfn } from "../testing/boards.ts";
import { placementReworkClearance } from "./placement.rework-clearance.ts";

test("a chip beside a QFN", () => {
  const withGap = (gapMm: number) =>
    check(
      placementReworkClearance,
      drawBoard()
        .part(...qfn("U1", [20, 20]))
        .part(...chip("C1", [24.15 + gapMm, 20])),
    );
  expect(withGap(1.9).findings).toMatchObject([{ messageId: "part", category: "C", refs: ["C1", "U1"], valueMm: 1.9 }]);
  expect(withGap(2).result).toBe("OK");
});

test("a chip beside a joint on the solder side", () => {
  const withGap = (gapMm: number) =>
    check(placementReworkClearance, mixedBoard().part(...chip("C1", [80, 51.325 + gapMm], { side: "bottom" })));
  expect(withGap(1.5).findings).toMatchObject([{ messageId: "joints", layer: "copper-bottom", valueMm: 1.5 }]);
  expect(withGap(2).result).toBe("OK");
});
