import { drawBoard } from "@firstpass/board/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { stackOf } from "../testing/tables.ts";
import { gostSpecification } from "./gost.specification.ts";

const ordered = (order: Order, profile = "gost-3") =>
  found(gostSpecification, drawBoard(50, 40, 4).order({ severityGroup: 2, finish: "enig", ...order }), profile);

test("an order on the limits passes", () => {
  expect(ordered({ outlineToleranceMm: 0.31, thicknessToleranceMm: 0.3, stackup: stackOf(0.07, 1.3, 0.07) })).toEqual(
    [],
  );
  expect(ordered({ material: "FR-2", outerCopperOz: 2 }, "gost-2")).toEqual([]);
});

test.each<[Order, string]>([
  [{ severityGroup: undefined }, "C group"],
  [{ material: "FR-2" }, "B paper"],
  [{ outerCopperOz: 2 }, "B foil"],
  [{ outlineToleranceMm: 0.4 }, "B outline 0.4 0.31"],
  [{ thicknessToleranceMm: 0.4 }, "B thickness 0.4 0.3"],
  [{ stackup: stackOf(0.06, 1.3, 0.1) }, "B prepreg 0.06 0.07"],
])("%j", (order, finding) => {
  expect(ordered(order)).toEqual([finding]);
});
