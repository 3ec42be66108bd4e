import { drawBoard, pinRow } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipMetalCase } from "./workmanship.metal-case.ts";

const crystal = (open: boolean) =>
  drawBoard().part("Y1", [20, 20], pinRow(2, 4.88), { description: "Crystal HC-49" }).via([20, 20], { open });

test("an open via under a metal case is found, and a tented one is not", () => {
  expect(check(workmanshipMetalCase, crystal(true)).findings).toMatchObject([{ messageId: "bare", refs: ["Y1"] }]);
  expect(found(workmanshipMetalCase, crystal(false))).toEqual([]);
});
