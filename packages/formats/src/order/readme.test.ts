import { expect, test } from "vitest";
import { orderFromReadme } from "./readme.ts";

test.each([
  ["Vias in pads must be resin filled with a metal cap.\nFour vias stay open (no fill, no cap).", "filled-and-capped"],
  ["Vias: non-conductive fill, plated over", "filled-and-capped"],
  ["All vias plugged", "plugged"],
  ["Do not fill or cap the vias", undefined],
])("via treatment in %j", (readme, treatment) => {
  expect(orderFromReadme(readme).viaTreatment).toBe(treatment);
});
