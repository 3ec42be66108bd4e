import { type BoardBuilder, type CopperName, drawBoard, type XY } from "@firstpass/board/testing";
import type { Check } from "@firstpass/checks";
import { type Area, area, circle, rectangle, subtract } from "@firstpass/geometry";
import { expect } from "vitest";

/** A trace with a pad at each end, so that it is a conductor and not lettering. */
export function wire(
  board: BoardBuilder,
  corners: readonly XY[],
  widthMm: number,
  layer: CopperName = "top",
  net?: string,
): BoardBuilder {
  for (const end of [corners[0], corners.at(-1)] as XY[]) {
    if (typeof layer === "number") board.via(end);
    else board.pad(end, [0.6, 0.6], { side: layer, shape: "round", net });
  }
  return board.trace(corners, widthMm, layer, net);
}

export function box(minX: number, minY: number, maxX: number, maxY: number): Area {
  return area([[minX, minY, maxX, minY, maxX, maxY, minX, maxY]]);
}

/** Fills a layer of the default board to 1 mm from its edge. */
export function plane(board: BoardBuilder, layer: CopperName): BoardBuilder {
  return board.pour(box(1, 1, 49, 39), layer);
}

/** A pin at (20, 20) in a bottom plane, through spokes at these angles. */
export function relievedPin(spokeMm: number, anglesDeg: readonly number[]): BoardBuilder {
  const spokes = anglesDeg.map((angleDeg) => {
    const angleRad = (angleDeg * Math.PI) / 180;
    return rectangle({ x: 20 + Math.cos(angleRad), y: 20 + Math.sin(angleRad) }, 1.5, spokeMm, angleDeg);
  });
  const board = plane(drawBoard(), "bottom");
  for (const gap of subtract([circle({ x: 20, y: 20 }, 2.4)], spokes)) board.clear(gap, "bottom");
  return board.pad([20, 20], [1.7, 1.7], { shape: "round", drillMm: 1 });
}

/** Pins each finding's message id and grade, and whatever else is given. */
export function expectFindings(check: Check, ...expected: object[]): void {
  expect(check.findings).toMatchObject(expected);
}

export function expectOk(check: Check): void {
  expect(check.findings.map(({ message }) => message)).toEqual([]);
  expect(check.result).toBe("OK");
}
