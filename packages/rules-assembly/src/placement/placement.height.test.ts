import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, mixedBoard } from "../testing/boards.ts";
import { placementHeight } from "./placement.height.ts";

test.each([
  [18, "top", undefined],
  [18.5, "top", "machine"],
  [6.35, "bottom", undefined],
  [7, "bottom", "second-side"],
] as const)("a part %f high on the %s is %s", (heightMm, side, messageId) => {
  const { findings } = check(
    placementHeight,
    mixedBoard().part(...chip("L1", [50, 70], { side, facts: { heightMm } })),
  );
  expect(findings).toMatchObject(messageId ? [{ messageId, refs: ["L1"], x: 50, y: 70, valueMm: heightMm }] : []);
});

test("lands that only look like a can's give no height", () => {
  const board = mixedBoard().part(...chip("L1", [50, 70], { facts: { heightMm: 1 } }));
  for (const x of [60, 65.5]) board.pad([x, 60], [3, 2], { side: "bottom" });
  expect(board.build().components.map(({ placed }) => placed?.package.name)).toContain("Can 6.3");
  expect(check(placementHeight, board).findings).toEqual([]);
});
