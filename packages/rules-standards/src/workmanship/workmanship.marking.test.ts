import { drawBoard, SOIC_8 } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { found, withText } from "../testing/boards.ts";
import { workmanshipMarking } from "./workmanship.marking.ts";

const labelled = (y: number) =>
  withText(drawBoard().part("U1", [20, 20], SOIC_8, { package: "SOIC-8" }), [20, y], 1, 0.15);

test("text under a body is found, and text beside it is not", () => {
  expect(check(workmanshipMarking, labelled(20)).findings).toMatchObject([
    { messageId: "hidden", refs: ["U1"], layer: "silk-top" },
  ]);
  expect(found(workmanshipMarking, labelled(23.2))).toEqual([]);
});
