import { extentAlong, type Point, type Shape } from "@firstpass/geometry";

/** An origin and a direction on the board. `along` is measured in that direction, `across` to its left. */
export interface Frame extends Point {
  readonly angleDeg: number;
}

export interface Extent {
  readonly min: number;
  readonly max: number;
}

export function directionOf(angleDeg: number): Point {
  const angleRad = (angleDeg * Math.PI) / 180;
  return { x: Math.cos(angleRad), y: Math.sin(angleRad) };
}

export function bearingDeg(from: Point, to: Point): number {
  return (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
}

/** The angle between two directions that repeat every `periodDeg`: from 0 to half of that. */
export function angleBetweenDeg(firstDeg: number, secondDeg: number, periodDeg = 180): number {
  const turnDeg = Math.abs(firstDeg - secondDeg) % periodDeg;
  return Math.min(turnDeg, periodDeg - turnDeg);
}

export function turned(frame: Frame, byDeg: number): Frame {
  return { x: frame.x, y: frame.y, angleDeg: frame.angleDeg + byDeg };
}

export function pointIn(frame: Frame, alongMm: number, acrossMm: number): Point {
  const { x, y } = directionOf(frame.angleDeg);
  return { x: frame.x + alongMm * x - acrossMm * y, y: frame.y + alongMm * y + acrossMm * x };
}

export function placeIn(frame: Frame, point: Point): { alongMm: number; acrossMm: number } {
  const { x, y } = directionOf(frame.angleDeg);
  const dx = point.x - frame.x;
  const dy = point.y - frame.y;
  return { alongMm: dx * x + dy * y, acrossMm: dy * x - dx * y };
}

/** How far the shape reaches along the frame's direction, from its origin. */
export function extentIn(frame: Frame, shape: Shape): Extent {
  const direction = directionOf(frame.angleDeg);
  const originMm = frame.x * direction.x + frame.y * direction.y;
  const { min, max } = extentAlong(shape, direction);
  return { min: min - originMm, max: max - originMm };
}

export function sizeIn(frame: Frame, shape: Shape): number {
  const { min, max } = extentIn(frame, shape);
  return max - min;
}
