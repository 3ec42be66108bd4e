import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { expectFindings, expectOk, wire } from "../testing.ts";
import { copperVoltageClearance } from "./copper.voltage-clearance.ts";

function lands(gapMm: number, order: Order = {}): BoardBuilder {
  const board = drawBoard()
    .pad([10, 10], [2, 2], { net: "L" })
    .pad([12 + gapMm, 10], [2, 2], { net: "GND" });
  return board.order({ nets: [{ name: "L", voltageV: 325 }], ...order });
}

test("solder lands at 325 V need 1.5, or 0.8 once coated", () => {
  expectFindings(check(copperVoltageClearance, lands(1)), {
    messageId: "close",
    category: "A",
    x: 11.5,
    valueMm: 1,
    limitMm: 1.5,
  });
  expectOk(check(copperVoltageClearance, lands(1.5)));
  expectOk(check(copperVoltageClearance, lands(1, { coating: "acrylic" })));
});

test("masked traces need 0.8, and inner ones 0.5 at 600 V", () => {
  const traces = (gapMm: number, layer: "top" | 2, voltageV: number): BoardBuilder => {
    const board = wire(
      drawBoard(50, 40, 4),
      [
        [5, 10],
        [45, 10],
      ],
      0.2,
      layer,
      "L",
    );
    return wire(
      board,
      [
        [15, 25],
        [20, 10.2 + gapMm],
        [25, 25],
      ],
      0.2,
      layer,
      "GND",
    ).order({ nets: [{ name: "L", voltageV }] });
  };
  expectOk(check(copperVoltageClearance, traces(0.8, "top", 325)));
  expectFindings(check(copperVoltageClearance, traces(0.45, 2, 600)), { limitMm: 0.5 });
});

test("goes by the difference between the nets", () => {
  expectOk(
    check(
      copperVoltageClearance,
      lands(0.3, {
        nets: [
          { name: "L", voltageV: 325 },
          { name: "GND", voltageV: 320 },
        ],
      }),
    ),
  );
});

test("a board-wide voltage gives only B, and none asks for it", () => {
  expectFindings(check(copperVoltageClearance, lands(1, { nets: [], maxVoltageV: 325 })), { category: "B" });
  expect(check(copperVoltageClearance, lands(1, { nets: [] })).notApplicable).toBe("undecided");
});
