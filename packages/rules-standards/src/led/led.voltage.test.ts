import { expect, test } from "vitest";
import { found, twoNets } from "../testing/boards.ts";
import { ledVoltage } from "./led.voltage.ts";

const at48V = (gapMm: number) =>
  found(
    ledVoltage,
    twoNets(gapMm).order({
      nets: [
        { name: "L", voltageV: 48 },
        { name: "N", voltageV: 0 },
      ],
    }),
  );

test("worked example: a masked gap of 0.15 takes 48 V only as drawn", () => {
  expect(at48V(0.15)).toContain("B close 0.15 0.18");
  expect(at48V(0.18)).toEqual([]);
});
