import { drawBoard, fourRows } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { found } from "../testing/boards.ts";
import { ledLands } from "./led.lands.ts";

const qfn = (widthMm: number) =>
  found(
    ledLands,
    drawBoard().part("U1", [20, 20], fourRows(32, 0.5, 5.8, [0.85, widthMm]), { package: "QFN-32 5x5 P0.5" }),
  );

test("joints are judged on the narrowest land that may be delivered", () => {
  expect([0.15, 0.28, 0.34].map(qfn)).toEqual([["C narrow 0.15"], ["C joint 0.24"], []]);
});
