import { type BoardBuilder, ballGrid, drawBoard, pinRow, SOIC_8 } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { viaTenting } from "./via.tenting.ts";

const underBga = (open: boolean): BoardBuilder =>
  drawBoard()
    .part("U1", [20, 20], ballGrid(4, 1.27, 0.5))
    .via([20, 20], { open });
const twoOpen = (gapMm: number): BoardBuilder =>
  drawBoard()
    .via([20, 20], { open: true })
    .via([20.6 + gapMm, 20], { open: true });

test("finds open vias under a BGA", () => {
  expectFindings(check(viaTenting, underBga(true)), {
    messageId: "underBallGrid",
    category: "B",
    refs: ["U1"],
    x: 20,
    y: 20,
  });
  expectOk(check(viaTenting, underBga(false)));
});

test("finds them under a part on the wave side", () => {
  const board = drawBoard()
    .part("J1", [35, 30], pinRow(4))
    .part("U1", [20, 20], SOIC_8, { side: "bottom" })
    .via([20, 20], { open: true });
  expectOk(check(viaTenting, board));
  expectFindings(check(viaTenting, board.order({ throughHoleProcess: "wave" })), {
    messageId: "underWaved",
    refs: ["U1"],
  });
});

test("finds two that are close, once", () => {
  expectFindings(check(viaTenting, twoOpen(0.3)), {
    messageId: "close",
    category: "C",
    x: 20.45,
    valueMm: 0.3,
    limitMm: 0.381,
  });
  expectOk(check(viaTenting, twoOpen(0.381)));
});
