import { type Box, boxCentre, boxHeight, boxWidth, type Point } from "@firstpass/geometry";

/** A window on the board, mapped onto a grid of drawing units with y down. Artwork is rounded to that grid. */
export interface Frame {
  readonly window: Box;
  readonly width: number;
  readonly height: number;
  readonly unitsPerMm: number;
  /** Seen from below: turned over left to right. */
  readonly mirrored: boolean;
}

/** The frame of the given size that shows all of the box, centred. */
export function frameAround(box: Box, width: number, height: number, mirrored = false): Frame {
  const unitsPerMm = Math.min(width / (boxWidth(box) || 1), height / (boxHeight(box) || 1));
  const { x, y } = boxCentre(box);
  const reachX = width / unitsPerMm / 2;
  const reachY = height / unitsPerMm / 2;
  const window = { minX: x - reachX, minY: y - reachY, maxX: x + reachX, maxY: y + reachY };
  return { window, width, height, unitsPerMm, mirrored };
}

/** The same view on a grid `factor` times as fine. */
export function regridded(frame: Frame, factor: number): Frame {
  const { width, height, unitsPerMm } = frame;
  return { ...frame, width: width * factor, height: height * factor, unitsPerMm: unitsPerMm * factor };
}

export function toFrameX({ window, unitsPerMm, mirrored }: Frame, xMm: number): number {
  return (mirrored ? window.maxX - xMm : xMm - window.minX) * unitsPerMm;
}

export function toFrameY({ window, unitsPerMm }: Frame, yMm: number): number {
  return (window.maxY - yMm) * unitsPerMm;
}

export function toFrame(frame: Frame, { x, y }: Point): Point {
  return { x: toFrameX(frame, x), y: toFrameY(frame, y) };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
