import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { qfn } from "../testing/boards.ts";
import { landFinePitch } from "./land.fine-pitch.ts";

const withWidth = (widthMm: number) => check(landFinePitch, drawBoard().part(...qfn("U1", [25, 20], {}, widthMm)));

test("lands half the pitch wide are narrow", () => {
  expect(withWidth(0.25).findings).toMatchObject([
    { messageId: "narrow", category: "C", refs: ["U1"], valueMm: 0.25, limitMm: 0.3 },
  ]);
});

test.each([
  [0.26, "OK"],
  [0.34, "OK"],
  [0.35, "C"],
])("lands of %f are %s", (widthMm, result) => {
  expect(withWidth(widthMm).result).toBe(result);
});
