import { expect, test } from "vitest";
import { readStandard } from "./standards.ts";

test.each([
  ["GOST 23751", "gost-23751", {}],
  ["ГОСТ 23751-86", "gost-23751", {}],
  ["ГОСТ 23751-86, 4-й класс точности", "gost-23751", { accuracyClass: 4 }],
  ["gost-3", "gost-23751", { accuracyClass: 3 }],
  ["РД 50-708-91", "gost-23751", {}],
  ["ГОСТ 2.417-91", "gost-2.417", {}],
  ["ОСТ 34-28-451-78 класс II", "ost-34-28-451", { densityClass: 2 }],
  ["ost-1", "ost-34-28-451", { densityClass: 1 }],
  ["IEC 61191-2", "iec-61191", {}],
  ["IEC 61191-3:2017 level C", "iec-61191", { workmanshipClass: 3 }],
  ["IPC-A-610", "j-std-001", {}],
  ["IPC J-STD-001D Class 3", "j-std-001", { workmanshipClass: 3 }],
  ["ГОСТ Р МЭК 62326-20-2019", "iec-62326-20", {}],
  ["LED", "iec-62326-20", {}],
])("%s", (name, id, implies) => {
  expect(readStandard(name)).toEqual({ ids: expect.arrayContaining([id]), implies, isOtherEdition: false });
});

test.each(["IPC-6012", "gost-6", "GOST R 53429", "IEC 61191-4", "J-STD-020", "IPC-A-6100", ""])(
  "%s is not known",
  (name) => {
    expect(readStandard(name)).toBeUndefined();
  },
);

test("another edition is told apart", () => {
  expect(readStandard("IPC-A-610H")?.isOtherEdition).toBe(true);
});
