import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { soic } from "../testing/boards.ts";
import { reflowPeakTemperature } from "./reflow.peak-temperature.ts";

const rated = (peakTemperatureC: number) => drawBoard().part(...soic("U1", [20, 20], { facts: { peakTemperatureC } }));

test("a part rated under the peak", () => {
  expect(check(reflowPeakTemperature, rated(245)).findings).toMatchObject([
    { messageId: "under-peak", category: "C", refs: ["U1"], x: 20 },
  ]);
  expect(check(reflowPeakTemperature, rated(220)).findings).toMatchObject([
    { messageId: "fit-afterwards", category: "B" },
  ]);
  expect(check(reflowPeakTemperature, rated(260)).result).toBe("OK");
});

test("tin-lead solder peaks lower", () => {
  expect(check(reflowPeakTemperature, rated(245).order({ solder: "Sn63Pb37" })).result).toBe("OK");
});
