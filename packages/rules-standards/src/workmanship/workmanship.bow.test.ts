import { CHIP_0603, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { workmanshipBow } from "./workmanship.bow.ts";

const plane = rectangle({ x: 50, y: 20 }, 96, 36);

test("a plane on one side only may bow the board", () => {
  expect(found(workmanshipBow, drawBoard(100, 40).pour(plane))).toEqual(["C uneven"]);
  expect(found(workmanshipBow, drawBoard(100, 40).pour(plane).pour(plane, "bottom"))).toEqual([]);
});

test("SMT parts halve the bow allowed", () => {
  expect(check(workmanshipBow, drawBoard(100, 40)).reason).toContain("1.5 mm along");
  expect(check(workmanshipBow, drawBoard(100, 40).part("R1", [20, 20], CHIP_0603)).reason).toContain("0.75 mm along");
});
