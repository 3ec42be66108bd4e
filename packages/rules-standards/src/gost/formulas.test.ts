import { drawBoard } from "@firstpass/board/testing";
import { contextFor } from "@firstpass/checks/testing";
import { roundToMicron } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { leastLandMm, leastPitchMm, type Making } from "./formulas.ts";
import { type AccuracyClass, GOST } from "./tables.ts";

const tables = contextFor(drawBoard()).shared(GOST);
const making = (level: AccuracyClass, longerSideMm: number, more: Partial<Making>): Making => ({
  level,
  longerSideMm,
  isMultilayer: false,
  isCoated: true,
  isFused: false,
  ...more,
});

test("worked example: single-sided, class 2", () => {
  const bare = making(2, 200, { isCoated: false });
  expect(leastLandMm(tables, bare, { diameterMm: 1.1, plated: false }, false)).toBe(2.2);
  expect(leastPitchMm(tables, bare, 2.2, 1, false)).toBeCloseTo(3.65);
});

test("worked example: double-sided, class 3", () => {
  expect(leastLandMm(tables, making(3, 200, {}), { diameterMm: 0.9, plated: true }, false)).toBe(1.5);
  expect(leastPitchMm(tables, making(3, 200, {}), 1.5, 1, false)).toBeCloseTo(2.3);
});

test("worked example: multilayer, class 3", () => {
  const multilayer = making(3, 140, { isMultilayer: true });
  const landsAt = (stepMm: number) =>
    [false, true].map((isInner) =>
      leastLandMm({ ...tables, stepMm }, multilayer, { diameterMm: 0.8, plated: true }, isInner),
    );
  expect(landsAt(0).map(roundToMicron)).toEqual([1.357, 1.331]);
  expect(landsAt(0.1)).toEqual([1.4, 1.4]);
  expect(leastPitchMm(tables, multilayer, 1.4, 2, true)).toBeCloseTo(2.75);
});
