import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bomDuplicateDesignator } from "./bom.duplicate-designator.ts";
import { boardWith, brief } from "./testing.ts";

const board = () => boardWith({ R1: { value: "1k" } });

test("a designator on two lines, whatever its case", () => {
  expect(check(bomDuplicateDesignator, board().bomLine(["r1"], { value: "2k" })).findings).toMatchObject([
    { category: "A", messageId: "twoLines", x: 10, y: 10, message: "R1 is on rows 2, 3 of the BOM, as 1k, 2k." },
  ]);
});

test.each([
  ["an accessory", { description: "Heat sink, clip-on" }],
  ["a marked alternative", { value: "2k", isAlternative: true }],
  ["a variant that is not fitted", { value: "2k", unfittedRefs: ["R1"] }],
])("%s may share it", (_, line) => {
  expect(check(bomDuplicateDesignator, board().bomLine(["R1"], line)).result).toBe("OK");
});

test("lesser doubts are a B", () => {
  expect(brief(check(bomDuplicateDesignator, board().bomLine(["R1"], { notes: "R1 (on top of it)" })))).toEqual([
    "B twoLines R1",
  ]);
  expect(brief(check(bomDuplicateDesignator, board().bomLine(["R1"], { unfittedRefs: ["R1"] })))).toEqual([
    "B fittedAndNot R1",
  ]);
  expect(brief(check(bomDuplicateDesignator, board().bomLine(["R2", "R2"])))).toEqual(["B oneLine R2"]);
  expect(brief(check(bomDuplicateDesignator, board().bomLine(["R1"], { path: "other.csv" })))).toEqual([
    "B twoLines R1",
  ]);
});

test("a word in place of a designator may repeat", () => {
  expect(
    check(bomDuplicateDesignator, board().bomLine(["MECH"], { value: "a" }).bomLine(["MECH"], { value: "b" })).result,
  ).toBe("OK");
});
