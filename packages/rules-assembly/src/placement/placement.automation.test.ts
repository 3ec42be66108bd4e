import { drawBoard, twoRows } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { placementAutomation } from "./placement.automation.ts";

const described = (description: string) =>
  check(placementAutomation, drawBoard().part("J1", [20, 20], twoRows(10, 2.54, 8, [3, 1]), { description }));

test("an SMT pin header needs a cap", () => {
  expect(described("Pin header 2x5 SMD").findings).toMatchObject([
    { messageId: "no-surface", category: "B", refs: ["J1"], x: 20 },
  ]);
  expect(described("Pin header 2x5 SMD, with cap").result).toBe("OK");
});
