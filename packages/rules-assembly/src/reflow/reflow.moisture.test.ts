import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { soic } from "../testing/boards.ts";
import { reflowMoisture } from "./reflow.moisture.ts";

const atLevel = (moistureLevel?: string) =>
  check(reflowMoisture, drawBoard().part(...soic("U1", [20, 20], { facts: { moistureLevel } })));

test("a sensitive part is listed for the shop, with its floor life", () => {
  expect(atLevel("3").findings).toMatchObject([
    { category: "X", refs: ["U1"], x: 20, message: expect.stringContaining("168 hours") },
  ]);
});

test.each([
  ["1", "OK"],
  ["2", "X"],
  ["6", "X"],
  [undefined, "NA"],
])("level %s is %s", (level, result) => {
  expect(atLevel(level).result).toBe(result);
});
