import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bga } from "../testing/boards.ts";
import { placementMirroredLeadless } from "./placement.mirrored-leadless.ts";

const shiftedBy = (mm: number) =>
  check(
    placementMirroredLeadless,
    drawBoard()
      .part(...bga("U1", [20, 20]))
      .part(...bga("U2", [20 + mm, 20], { side: "bottom" })),
  );

test("BGAs back to back", () => {
  expect(shiftedBy(3.5).findings).toMatchObject([
    { messageId: "mirrored", category: "B", refs: ["U1", "U2"], message: expect.stringContaining("50 %") },
  ]);
  expect(shiftedBy(6.3).result).toBe("OK");
});
