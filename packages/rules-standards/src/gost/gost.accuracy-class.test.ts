import { drawBoard, fourRows } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { tableOf } from "../testing/tables.ts";
import { gostAccuracyClass } from "./gost.accuracy-class.ts";

test("the coarsest class met is stated, with what stops the next", () => {
  const { reason, findings } = check(gostAccuracyClass, twoNets(0.3, 0.2), "gost-3");
  expect(reason).toBe("The coarsest class met is 4. Class 3 is stopped by traces of 0.2 mm (needs 0.25 mm).");
  expect(findings).toMatchObject([{ messageId: "finer", category: "B" }]);
});

test("artwork on the class's limits meets it", () => {
  expect(found(gostAccuracyClass, twoNets(0.25, 0.25), "gost-3")).toEqual([]);
  expect(found(gostAccuracyClass, twoNets(0.09), "gost-5")).toEqual(["B beyond"]);
});

test("worked example: a hole of 0.4 in a board of 1.6 meets classes 4 and 5 only", () => {
  const rows = tableOf(gostAccuracyClass, drawBoard(160, 52).via([20, 20], { drillMm: 0.4, padMm: 2 }));
  expect(rows.filter(([, met]) => met === "Yes").map(([level]) => level)).toEqual(["4", "5"]);
});

test("a fine pitch needs class 4", () => {
  const board = () => drawBoard().part("U1", [20, 20], fourRows(32, 0.5, 5.8, [0.85, 0.25]));
  expect(found(gostAccuracyClass, board(), "gost-3")).toContain("B pitch 0.5");
  expect(found(gostAccuracyClass, board(), "gost-4")).toEqual([]);
});
