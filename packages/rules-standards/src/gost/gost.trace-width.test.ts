import { check } from "@firstpass/checks/testing";
import { formatText } from "@firstpass/text";
import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { gostTraceWidth } from "./gost.trace-width.ts";

test.each([
  ["gost-1", 0.75, "B"],
  ["gost-2", 0.45, "B"],
  ["gost-3", 0.25, "B"],
  ["gost-4", 0.15, "B"],
  ["gost-5", 0.1, "B"],
  ["ost-1", 0.5, "A"],
  ["ost-2", 0.3, "A"],
])("%s asks for %f", (profile, limitMm, category) => {
  expect(check(gostTraceWidth, twoNets(1, limitMm - 0.01), profile).findings[0]).toMatchObject({
    messageId: "narrow",
    category,
    limitMm,
    layer: "copper-top",
  });
  expect(found(gostTraceWidth, twoNets(1, limitMm), profile)).toEqual([]);
});

test("the order's class overrides the profile's, and the clause follows the standard", () => {
  expect(found(gostTraceWidth, twoNets(1, 0.2).order({ accuracyClass: 4 }), "gost-3")).toEqual([]);
  expect(formatText(check(gostTraceWidth, twoNets(1), "ost-1").source)).toBe("OST 34-28-451-78 6.12");
});
