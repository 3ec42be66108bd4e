import { CHIP_0805, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipViaInLand } from "./workmanship.via-in-land.ts";

const chipWithVia = (x: number) => drawBoard().part("R1", [20, 20], CHIP_0805, { package: "0805" }).via([x, 20]);

test("a via in a chip's land is found, and one beside it or capped is not", () => {
  expect(check(workmanshipViaInLand, chipWithVia(21)).findings).toMatchObject([
    { messageId: "via", refs: ["R1"], x: 21 },
  ]);
  expect(found(workmanshipViaInLand, chipWithVia(21.7))).toEqual([]);
  expect(found(workmanshipViaInLand, chipWithVia(21).order({ viaTreatment: "filled-and-capped" }))).toEqual([]);
});
