import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bomDnpConflict } from "./bom.dnp-conflict.ts";
import { boardWith, brief } from "./testing.ts";

function compare(inBom: boolean, inCentroid: boolean | undefined) {
  const board = boardWith({ R1: { inCentroid: false, unfittedRefs: inBom ? [] : ["R1"] }, R2: {} });
  return check(
    bomDnpConflict,
    board.placement({ ref: "R1", x: 10, y: 10, side: "top", rotationDeg: 0, fitted: inCentroid }),
  );
}

test("the two files contradict each other", () => {
  expect(compare(true, false).findings).toMatchObject([
    { category: "B", messageId: "unfittedInCentroid", x: 10, y: 10 },
  ]);
  expect(brief(compare(false, true))).toEqual(["B fittedInCentroid R1"]);
});

test("a centroid that lists every footprint is only a note", () => {
  expect(brief(compare(false, undefined))).toEqual(["C stillPlaced R1"]);
});

test("they agree", () => {
  expect([compare(false, false).result, compare(true, undefined).result]).toEqual(["OK", "OK"]);
});
