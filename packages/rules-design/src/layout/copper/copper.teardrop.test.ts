import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { area } from "@firstpass/geometry";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { copperTeardrop } from "./copper.teardrop.ts";

const entering = (traceMm: number, padMm: number): BoardBuilder =>
  drawBoard()
    .via([20, 20], { padMm })
    .pad([30, 20], [1, 1])
    .trace(
      [
        [20, 20],
        [30, 20],
      ],
      traceMm,
    );

test("finds a thin trace entering a small ring; class 3 makes it B", () => {
  expectFindings(check(copperTeardrop, entering(0.12, 0.5)), {
    messageId: "missing",
    category: "C",
    x: 20,
    y: 20,
    valueMm: 0.12,
  });
  expectFindings(check(copperTeardrop, entering(0.12, 0.5).order({ workmanshipClass: 3 })), { category: "B" });
});

test("a trace or a ring on its limit passes", () => {
  expectOk(check(copperTeardrop, entering(0.2, 0.5)));
  expectOk(check(copperTeardrop, entering(0.12, 0.6)));
});

test("a teardrop passes", () =>
  expectOk(check(copperTeardrop, entering(0.12, 0.5).pour(area([[20.1, 19.8, 20.7, 20, 20.1, 20.2]])))));
