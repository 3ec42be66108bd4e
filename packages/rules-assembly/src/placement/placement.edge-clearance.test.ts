import { drawBoard, type PartOptions, SOIC_8 } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, fullSizeBoard } from "../testing/boards.ts";
import { placementEdgeClearance } from "./placement.edge-clearance.ts";

const atEdge = (ref: string, gapMm: number) => drawBoard().part(...chip(ref, [1.25 + gapMm, 20]));

test("a part too near the edge", () => {
  expect(check(placementEdgeClearance, atEdge("R1", 0.3)).findings).toMatchObject([
    { messageId: "edge", category: "B", refs: ["R1"], valueMm: 0.3, limitMm: 0.5 },
  ]);
});

test.each([
  ["R1", 0.5, "preferred"],
  ["C1", 0.9, "ceramic"],
  ["C1", 2.54, undefined],
])("%s at %f is %s", (ref, gapMm, message) => {
  expect(check(placementEdgeClearance, atEdge(ref, gapMm)).findings[0]?.messageId).toBe(message);
});

test("a connector may lie at the edge", () => {
  expect(
    check(placementEdgeClearance, drawBoard().part("J1", [3.5, 20], SOIC_8, { description: "Connector" })).result,
  ).toBe("OK");
});

test("a board that rides alone keeps its long edges free, and more so underneath", () => {
  const fourFromEdge = (options: PartOptions) =>
    check(placementEdgeClearance, fullSizeBoard().part(...chip("R1", [80, 4.475], options)));
  expect(fourFromEdge({}).result).toBe("OK");
  expect(fourFromEdge({ side: "bottom" }).findings).toMatchObject([{ messageId: "conveyor", valueMm: 4, limitMm: 5 }]);
});
