import type { Point } from "./box.ts";
import { ARC_ERROR_MM } from "./tolerance.ts";

const MOST_CHORDS = 4096;

export function chordCount(radiusMm: number, sweepRad: number, errorMm = ARC_ERROR_MM): number {
  const stepRad = radiusMm > errorMm ? 2 * Math.acos(1 - errorMm / radiusMm) : Math.PI;
  const count = Math.ceil(Math.abs(sweepRad) / Math.min(stepRad, Math.PI / 4) - 1e-9);
  return Math.min(MOST_CHORDS, Math.max(1, count));
}

/** Vertices of an arc, both ends included. A positive sweep runs anticlockwise. */
export function arcPath(
  centre: Point,
  radiusMm: number,
  startRad: number,
  sweepRad: number,
  errorMm = ARC_ERROR_MM,
): number[] {
  const chords = chordCount(radiusMm, sweepRad, errorMm);
  const path: number[] = [];
  for (let step = 0; step <= chords; step++) {
    const angleRad = startRad + (sweepRad * step) / chords;
    path.push(centre.x + radiusMm * Math.cos(angleRad), centre.y + radiusMm * Math.sin(angleRad));
  }
  return path;
}

/**
 * Vertices of the arc from `start` to `end`, which are kept exactly. Equal ends make a full circle.
 * Rounded coordinates put the ends at slightly different radii, so the radius is blended between them.
 */
export function arcBetween(start: Point, end: Point, centre: Point, clockwise: boolean): number[] {
  const startRad = Math.atan2(start.y - centre.y, start.x - centre.x);
  let sweepRad = Math.atan2(end.y - centre.y, end.x - centre.x) - startRad;
  if (clockwise && sweepRad >= 0) sweepRad -= 2 * Math.PI;
  if (!clockwise && sweepRad <= 0) sweepRad += 2 * Math.PI;
  const startRadiusMm = Math.hypot(start.x - centre.x, start.y - centre.y);
  const endRadiusMm = Math.hypot(end.x - centre.x, end.y - centre.y);
  const chords = chordCount(startRadiusMm, sweepRad);
  const path = [start.x, start.y];
  for (let step = 1; step < chords; step++) {
    const radiusMm = startRadiusMm + ((endRadiusMm - startRadiusMm) * step) / chords;
    const angleRad = startRad + (sweepRad * step) / chords;
    path.push(centre.x + radiusMm * Math.cos(angleRad), centre.y + radiusMm * Math.sin(angleRad));
  }
  path.push(end.x, end.y);
  return path;
}
