import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { expect, test } from "vitest";
import { expectFindings, expectOk, plane, wire } from "../testing.ts";
import { boardStackup } from "./board.stackup.ts";

function fourLayers(dielectricsMm = [0.2, 1.06, 0.2], order: Order = {}): BoardBuilder {
  const foil = { kind: "copper" as const, thicknessMm: 0.035 };
  const stackup = [
    foil,
    ...dielectricsMm.flatMap((thicknessMm) => [{ kind: "dielectric" as const, thicknessMm }, foil]),
  ];
  return wire(
    plane(plane(drawBoard(50, 40, 4), 2), 3),
    [
      [5, 5],
      [30, 5],
    ],
    0.2,
  ).order({ stackup, thicknessMm: 1.6, ...order });
}

test("a symmetric stack with planes passes, to 10 % of its thickness", () => {
  expectOk(check(boardStackup, fourLayers()));
  expectOk(check(boardStackup, fourLayers([0.2, 1.22, 0.2])));
});

test("checks the stated stack-up", () => {
  expectFindings(check(boardStackup, fourLayers([0.2, 1.24, 0.2])), {
    messageId: "thickness",
    category: "B",
    valueMm: 1.78,
    limitMm: 1.6,
  });
  expectFindings(check(boardStackup, fourLayers([0.1, 1.06, 0.3])), {
    messageId: "asymmetric",
    valueMm: 0.1,
    limitMm: 0.3,
  });
  expectFindings(check(boardStackup, fourLayers([1.5])), { messageId: "layerCount" });
  expect(check(boardStackup, fourLayers(undefined, { innerCopperOz: 2 })).causes).toMatchObject([
    { key: "B:copperWeight", count: 2 },
  ]);
});

test("matches the laminate to the frequency", () => {
  expectOk(check(boardStackup, fourLayers(undefined, { maxFrequencyGhz: 3 })));
  expectFindings(check(boardStackup, fourLayers(undefined, { maxFrequencyGhz: 5 })), { messageId: "lossy" });
  expectOk(check(boardStackup, fourLayers(undefined, { maxFrequencyGhz: 24, material: "Rogers RO4350B" })));
});

test("judges what it can from artwork, and asks for the rest", () => {
  expectFindings(
    check(
      boardStackup,
      wire(
        drawBoard(50, 40, 3),
        [
          [5, 5],
          [30, 5],
        ],
        0.2,
      ),
    ),
    { messageId: "odd" },
    { messageId: "noPlane", layer: "copper-top" },
  );
  expect(check(boardStackup, fourLayers(undefined, { stackup: undefined })).notApplicable).toBe("undecided");
});
