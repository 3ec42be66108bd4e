import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { soic } from "../testing/boards.ts";
import { placementWeight } from "./placement.weight.ts";

const weighing = (massG: number) =>
  check(placementWeight, drawBoard().part(...soic("U1", [20, 20], { facts: { massG } })));

test("a part over the limit is placed by hand", () => {
  expect(weighing(26).findings).toMatchObject([{ messageId: "heavy", category: "B", refs: ["U1"], x: 20, y: 20 }]);
  expect(weighing(25).result).toBe("OK");
});
