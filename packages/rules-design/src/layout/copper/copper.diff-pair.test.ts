import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk, wire } from "../testing.ts";
import { copperDiffPair } from "./copper.diff-pair.ts";

function pair(bulgeMm: number, names = ["USB_DP", "USB_DM"]): BoardBuilder {
  const board = wire(
    drawBoard(),
    [
      [3, 8],
      [5, 10],
      [45, 10],
      [47, 8],
    ],
    0.2,
    "top",
    names[0],
  );
  const y = 10.2 + bulgeMm;
  return wire(
    board,
    [
      [3, 12],
      [5, 10.4],
      [20, 10.4],
      [21, y],
      [26, y],
      [27, 10.4],
      [45, 10.4],
      [47, 12],
    ],
    0.2,
    "top",
    names[1],
  );
}

test("finds where the gap opens", () => {
  expectFindings(check(copperDiffPair, pair(0.4)), {
    messageId: "uneven",
    category: "C",
    x: 23.5,
    valueMm: 0.4,
    limitMm: 0.2,
  });
});

test.each([0.2, 0.22])("a gap of %d passes", (gapMm) => expectOk(check(copperDiffPair, pair(gapMm))));

test("needs names, and names that pair", () => {
  expect(check(copperDiffPair, pair(0.4, [])).notApplicable).toBe("undecided");
  expect(check(copperDiffPair, pair(0.4, ["SDA", "SCL"])).notApplicable).toBe("not-relevant");
});
