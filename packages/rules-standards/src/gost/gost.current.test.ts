import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { powerTrace, tableOf } from "../testing/tables.ts";
import { gostCurrent } from "./gost.current.ts";

test("worked example: foil of 0.25 by 35 µm, with a gap as narrow", () => {
  expect(found(gostCurrent, powerTrace(0.25, 0.25, 0.743), "gost-3")).toEqual([]);
  expect(check(gostCurrent, powerTrace(0.25, 0.25, 0.75), "gost-3").findings).toMatchObject([
    { category: "B", message: expect.stringContaining("carries 0.74 A") },
  ]);
  expect(found(gostCurrent, powerTrace(0.25, 0.25, 0.174), "ost-2")).toEqual([]);
  expect(found(gostCurrent, powerTrace(0.25, 0.25, 0.18), "ost-2")).toEqual(["A narrow 0.25 0.257"]);
  expect(tableOf(gostCurrent, powerTrace(0.25, 0.25, 0.1), "gost-3")).toEqual([["V", "0.1", "197"]]);
});

test("with room round it, the trace carries more", () => {
  expect(found(gostCurrent, powerTrace(0.25, 0.5, 0.87), "gost-3")).toEqual([]);
});
