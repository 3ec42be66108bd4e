import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { gostSpacing } from "./gost.spacing.ts";

test("a gap under the class's is found, and one on it is not", () => {
  expect(check(gostSpacing, twoNets(0.24), "gost-3").findings[0]).toMatchObject({
    category: "B",
    valueMm: 0.24,
    limitMm: 0.25,
    y: 20,
  });
  expect(found(gostSpacing, twoNets(0.25), "gost-3")).toEqual([]);
  expect(found(gostSpacing, twoNets(0.25), "ost-2")).toContain("A close 0.25 0.3");
});
