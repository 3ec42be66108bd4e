import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { workmanshipHardware } from "./workmanship.hardware.ts";

const M3 = { holeMm: 3.2, screwMm: 3, headMm: 7 };
const screwAt = (y: number, more = {}) =>
  twoNets(1)
    .pad([25, y], [4, 4], { shape: "round", drillMm: 3.2 })
    .order({ fasteners: [{ ...M3, ...more }] });

test("other nets keep clear of the washer", () => {
  expect(found(workmanshipHardware, screwAt(24.5))).toEqual(["A copper 3 3.7"]);
  expect(found(workmanshipHardware, screwAt(25.2))).toEqual([]);
});

test("the screw shows a thread and a half, and not much more", () => {
  const withLength = (lengthMm: number) =>
    found(workmanshipHardware, screwAt(30, { lengthMm, gripMm: 5.25, threadPitchMm: 0.5 }));
  expect([5.5, 6, 10].map(withLength)).toEqual([["A short 0.25 0.75"], [], ["B long 4.75 3.75"]]);
});

test("a fastener for a hole that is not there is pointed out", () => {
  expect(found(workmanshipHardware, screwAt(30, { holeMm: 4.3 }))).toEqual(["B unmatched"]);
});
