import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { powerTrace } from "../testing/tables.ts";
import { ledCurrent } from "./led.current.ts";

test("the trace carries its current when it is etched narrow", () => {
  expect(check(ledCurrent, powerTrace(1, 1, 2.3)).findings).toMatchObject([
    { messageId: "narrow", category: "B", valueMm: 1 },
  ]);
  expect(found(ledCurrent, powerTrace(1.1, 1, 2.3))).toEqual([]);
});
