import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { ledConductors } from "./led.conductors.ts";

test("heavy copper needs wide traces and gaps", () => {
  const heavy = (gapMm: number, widthMm: number) =>
    found(ledConductors, twoNets(gapMm, widthMm).order({ outerCopperOz: 2 }));
  expect([heavy(1, 0.29), heavy(0.29, 1), heavy(0.3, 0.3)]).toEqual([["B trace 0.29"], ["B gap 0.29"], []]);
});

test("thick foil has its own tolerance", () => {
  const toleranceAt = (outerCopperOz: number) =>
    check(ledConductors, twoNets(1).order({ outerCopperOz })).reason?.split("±")[1];
  expect([1, 2, 3, 4].map(toleranceAt)).toEqual(["0.1 mm.", "0.15 mm.", "0.2 mm.", "0.3 mm."]);
});
