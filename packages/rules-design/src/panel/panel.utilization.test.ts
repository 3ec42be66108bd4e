import { drawBoard, drawPanel } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { panelUtilization } from "./panel.utilization.ts";

test("a panel filled to 80 % passes, and one under it is a C", () => {
  expect(check(panelUtilization, drawPanel({ railMm: 5 }))).toMatchObject({
    result: "OK",
    reason: "The boards fill 80 % of the panel.",
  });
  expect(check(panelUtilization, drawPanel({ railMm: 5.1 })).result).toBe("C");
});

test("a wasteful proposed panel is the shop's own matter", () => {
  expect(check(panelUtilization, drawBoard().outline([0, 0], [60, 0], [30, 40])).result).toBe("X");
});
