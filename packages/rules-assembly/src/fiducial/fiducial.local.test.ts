import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { qfn, soic } from "../testing/boards.ts";
import { fiducialLocal } from "./fiducial.local.ts";

const board = () => drawBoard().part(...qfn("U1", [25, 20]));

test("a fine-pitch part wants two marks across it", () => {
  expect(check(fiducialLocal, board().fiducial([19, 14]).fiducial([31, 26])).result).toBe("OK");
  expect(check(fiducialLocal, board().fiducial([19, 14]).fiducial([31, 14])).findings).toMatchObject([
    { messageId: "missing", category: "C", refs: ["U1"], x: 25, y: 20 },
  ]);
});

test("a coarser part does not", () => {
  expect(check(fiducialLocal, drawBoard().part(...soic("U1", [25, 20]))).result).toBe("NA");
});
