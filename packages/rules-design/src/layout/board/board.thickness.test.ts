import { type BoardBuilder, drawBoard, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { boardThickness } from "./board.thickness.ts";

const ordered = (thicknessMm: number, widthMm = 50): BoardBuilder => drawBoard(widthMm, 150).order({ thicknessMm });

test("reports a board outside the range", () => {
  expectFindings(check(boardThickness, ordered(0.6)), { messageId: "thin", category: "B", valueMm: 0.6, limitMm: 0.8 });
  expectFindings(check(boardThickness, ordered(4.2)), { messageId: "thick", category: "A", valueMm: 4.2 });
});

test.each([0.8, 1, 4])("%d passes", (thicknessMm) => expectOk(check(boardThickness, ordered(thicknessMm))));

test("a large thin board wants a carrier, and a thick one long leads", () => {
  expectFindings(check(boardThickness, ordered(1.2, 250)), { messageId: "carrier", category: "X" });
  expectOk(check(boardThickness, ordered(1.57, 250)));
  expectFindings(check(boardThickness, ordered(2.36).part("J1", [20, 20], pinRow(2))), { messageId: "shortLeads" });
});

test("asks for a thickness that is not stated", () => {
  expect(check(boardThickness, drawBoard()).reason).toContain("thicknessMm");
});
