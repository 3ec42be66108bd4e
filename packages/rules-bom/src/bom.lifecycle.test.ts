import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bomLifecycle } from "./bom.lifecycle.ts";
import { boardWith, brief } from "./testing.ts";

test("obsolete, with and without an alternative, and not for new designs", () => {
  const facts = { lifecycle: "obsolete" } as const;
  const result = check(
    bomLifecycle,
    boardWith({
      U1: { facts },
      U2: { facts, alternatives: ["B2"] },
      U3: { facts: { lifecycle: "not-for-new-designs" } },
    }),
  );
  expect([brief(result), result.findings[0]?.x]).toEqual([
    ["B obsolete U1", "C obsoleteWithAlternative U2", "C notForNewDesigns U3"],
    10,
  ]);
});

test("not RoHS is an A only where the order asks for RoHS", () => {
  const board = () => boardWith({ U1: { facts: { rohs: false } } });
  const results = [board().order({ rohs: true }), board(), board().order({ rohs: false })].map(
    (each) => check(bomLifecycle, each).result,
  );
  expect(results).toEqual(["A", "B", "OK"]);
});

test("the shop's table overrides the BOM", () => {
  const board = boardWith({ U1: { partNumber: "A-1", facts: { lifecycle: "active" } } });
  expect(check(bomLifecycle, board).result).toBe("OK");
  expect(brief(check(bomLifecycle, board.build({ parts: [{ partNumber: "a1", lifecycle: "obsolete" }] })))).toEqual([
    "B obsolete U1",
  ]);
});

test("with no data it cannot say", () => {
  expect(check(bomLifecycle, boardWith({ U1: {} })).result).toBe("NA");
});
