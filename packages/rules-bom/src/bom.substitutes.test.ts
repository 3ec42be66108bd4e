import type { PartOptions } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bomSubstitutes } from "./bom.substitutes.ts";
import { boardWith, brief } from "./testing.ts";

const remarks = (line: PartOptions) => check(bomSubstitutes, boardWith({ U1: line, U2: { critical: true } }));

test.each([
  [{ partNumber: "LM358DR or MC1458D" }, "C inPartNumber U1"],
  [{ notes: "Possible substitute: MC1458D" }, "C inNotes U1"],
  [{ notes: "Hand-solder after reflow" }, "C instruction U1"],
])("%j", (line, finding) => {
  expect([brief(remarks(line)), remarks(line).findings[0]?.x]).toEqual([[finding], 10]);
});

test.each([
  { partNumber: "BAV99,215" },
  { partNumber: "LM358DR/NOPB" },
  { notes: "No substitutes", critical: true },
  { notes: "Must be C0G" },
])("%j is in order", (line) => {
  expect(remarks(line).result).toBe("OK");
});

test("a BOM that marks nothing", () => {
  expect(brief(check(bomSubstitutes, boardWith({ U1: {} })))).toEqual(["C unmarked"]);
});

test("with no part numbers there is nothing to replace", () => {
  const board = boardWith({}).with({ bom: { lines: [], columns: ["designators", "value"], warnings: [] } });
  expect(check(bomSubstitutes, board).result).toBe("NA");
});
