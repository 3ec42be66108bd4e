import {
  type BoardBuilder,
  ballGrid,
  CHIP_0603,
  drawBoard,
  fourRows,
  type PartOptions,
  pinRow,
  SOIC_8,
  type XY,
} from "@firstpass/board/testing";
import type { Order } from "@firstpass/formats";

/** Everything that `BoardBuilder.part` takes, to spread into it. */
type Drawn = Parameters<BoardBuilder["part"]>;

/** Large enough to ride the conveyor alone, along x. */
export function fullSizeBoard(): BoardBuilder {
  return drawBoard(160, 100);
}

/** An 0603, whose lands span 2.5 by 0.95. */
export function chip(ref: string, at: XY, options: PartOptions = {}): Drawn {
  return [ref, at, CHIP_0603, { package: "0603", ...options }];
}

/** Its lands span 6.9 along x, and its body is 3.9 by 4.9. */
export function soic(ref: string, at: XY, options: PartOptions = {}): Drawn {
  return [ref, at, SOIC_8, { package: "SOIC-8", ...options }];
}

/** Its lands span 5.8. */
export function qfn(ref: string, at: XY, options: PartOptions = {}, landWidthMm = 0.3): Drawn {
  return [ref, at, fourRows(32, 0.5, 5.8, [0.85, landWidthMm]), { package: "QFN-32 5x5 P0.5", ...options }];
}

/** Its body is 7 square. */
export function bga(ref: string, at: XY, options: PartOptions = {}, landMm = 0.35): Drawn {
  return [ref, at, ballGrid(8, 0.8, landMm), { package: "BGA-64 7x7 P0.8", ...options }];
}

/** Five pins along x, 2.54 apart, with lands of 1.7. */
export function header(ref: string, at: XY, options: PartOptions = {}): Drawn {
  return [ref, at, pinRow(5), { package: "PinHeader_1x05_P2.54mm_Vertical", ...options }];
}

/** An IC and the header J1 on top, at (80, 50), and one chip far from both underneath. */
export function mixedBoard(throughHoleProcess?: Order["throughHoleProcess"], j1: PartOptions = {}): BoardBuilder {
  return fullSizeBoard()
    .part(...soic("U1", [30, 30]))
    .part(...header("J1", [80, 50], j1))
    .part(...chip("R99", [130, 80], { side: "bottom", rotationDeg: 90 }))
    .order({ throughHoleProcess });
}
