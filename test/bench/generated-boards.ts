import {
  type BoardBuilder,
  CHIP_0603,
  drawBoard,
  SOIC_8,
  writePackage,
  type XY,
  zipOf,
} from "@firstpass/board/testing";
import { circle, rectangle } from "@firstpass/geometry";

const CELL_MM = 10;
const MARGIN_MM = 8;

type CellPainter = (board: BoardBuilder, centre: XY, cell: number, random: () => number) => void;

const PAINTERS = {
  traces(board, [x, y], _cell, random) {
    for (let lane = -4; lane <= 4; lane++) {
      const corners = Array.from({ length: 9 }, (_, step): XY => [x - 4 + step, y + lane + 0.3 * random()]);
      board.trace(corners, 0.15, lane % 2 ? "top" : "bottom");
      board.via(corners[0] as XY).via(corners[8] as XY);
    }
  },
  pours(board, [x, y], _cell, random) {
    for (let place = 0; place < 9; place++) {
      const at = { x: x - 3 + 3 * (place % 3) + random(), y: y - 3 + 3 * Math.floor(place / 3) + random() };
      for (const side of ["top", "bottom"] as const) if (place > 0) board.clear(circle(at, 1.1), side);
      board.via([at.x, at.y]);
    }
  },
  parts(board, [x, y], cell, random) {
    board.part(`U${cell}`, [x + 0.4 * random(), y + 1.5], SOIC_8, { package: "SOIC-8", partNumber: `IC-${cell}` });
    for (const place of [0, 1, 2]) {
      const at: XY = [x - 3.2 + 3.2 * place, y - 3 - 0.5 * random()];
      board.part(`R${3 * cell + place}`, at, CHIP_0603, { package: "0603", partNumber: `R-${cell}-${place}` });
    }
  },
} satisfies Record<string, CellPainter>;

export type BoardKind = keyof typeof PAINTERS;
export const BOARD_KINDS = Object.keys(PAINTERS) as BoardKind[];

/** A zipped board of 10 mm cells, each a little different, so that nothing is a step and repeat. */
export function generatedBoard(kind: BoardKind, columns: number, rows: number): Uint8Array {
  const widthMm = columns * CELL_MM + 2 * MARGIN_MM;
  const heightMm = rows * CELL_MM + 2 * MARGIN_MM;
  const board = drawBoard(widthMm, heightMm);
  const plane = rectangle({ x: widthMm / 2, y: heightMm / 2 }, widthMm - 2, heightMm - 2);
  if (kind === "pours") board.pour(plane, "top").pour(plane, "bottom");
  let state = 1;
  const random = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let cell = 0; cell < columns * rows; cell++) {
    const centreOf = (index: number): number => MARGIN_MM + (index + 0.5) * CELL_MM;
    PAINTERS[kind](board, [centreOf(cell % columns), centreOf(Math.floor(cell / columns))], cell + 1, random);
  }
  return zipOf(writePackage(board.design()));
}
