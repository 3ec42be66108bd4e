import { CHIP_0603, drawBoard, pinRow } from "@firstpass/board/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipCoating } from "./workmanship.coating.ts";

test("the thickness suits the coating", () => {
  const coated = (coating: Order["coating"], coatingThicknessMm: number) =>
    found(workmanshipCoating, drawBoard().order({ coating, coatingThicknessMm }));
  expect(coated("acrylic", 0.2)).toEqual(["A thickness 0.2 0.13"]);
  expect(coated("acrylic", 0.13)).toEqual([]);
  expect(coated("silicone", 0.2)).toEqual([]);
});

test("a part beside a connector falls in its masked area", () => {
  const beside = (y: number) =>
    drawBoard()
      .part("J1", [20, 20], pinRow(3))
      .part("R1", [20, y], CHIP_0603, { package: "0603" })
      .order({ coating: "acrylic" });
  expect(found(workmanshipCoating, beside(21.6))).toEqual(["C masked"]);
  expect(found(workmanshipCoating, beside(22.4))).toEqual([]);
});
