import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { chip, mixedBoard } from "../testing/boards.ts";
import { adhesiveStandoff } from "./adhesive.standoff.ts";

const standing = (standoffMm: number, process: "wave" | "selective" = "wave") =>
  check(adhesiveStandoff, mixedBoard(process).part(...chip("L1", [50, 70], { side: "bottom", facts: { standoffMm } })));

test("a glued part that stands too high", () => {
  expect(standing(2.2).findings).toMatchObject([
    { messageId: "high", category: "B", refs: ["L1"], x: 50, valueMm: 2.2 },
  ]);
  expect(standing(2).result).toBe("OK");
});

test("a reflowed one is not judged", () => {
  expect(standing(2.2, "selective").result).toBe("NA");
});
