import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found, MAINS, twoNets } from "../testing/boards.ts";
import { stackOf } from "../testing/tables.ts";
import { gostVoltage } from "./gost.voltage.ts";

const at = (voltageV: number): Order => ({
  nets: [
    { name: "L", voltageV },
    { name: "N", voltageV: 0 },
  ],
});

test("worked example: OST rates no gap under 0.3", () => {
  expect(found(gostVoltage, twoNets(0.25).order(at(5)), "ost-2")).toContain("A close 0.25 0.3");
  expect(found(gostVoltage, twoNets(0.3).order(at(50)), "ost-2")).toEqual([]);
  expect(found(gostVoltage, twoNets(3).order(at(600)), "ost-2")).toEqual(["B unrated"]);
});

test("the unverified table 8 decides no A", () => {
  expect(check(gostVoltage, twoNets(0.5).order(MAINS), "gost-3")).toMatchObject({ result: "B" });
  expect(found(gostVoltage, twoNets(0.8).order(MAINS), "gost-3")).toEqual([]);
});

test("table 7 holds between layers", () => {
  const between = (thicknessMm: number) =>
    found(gostVoltage, twoNets(1).order({ ...at(50), stackup: stackOf(thicknessMm) }), "gost-3");
  expect([0.2, 0.25].map(between)).toEqual([["B layers 0.2 0.202"], []]);
});
