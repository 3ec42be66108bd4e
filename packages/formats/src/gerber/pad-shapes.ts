import {
  type Area,
  area,
  circle,
  type Point,
  rectangle,
  type Shape,
  subtract,
  transformShape,
  translation,
} from "@firstpass/geometry";

export const ORIGIN: Point = { x: 0, y: 0 };

const MOST_POLYGON_SIDES = 360;

/** With a vertex on the x axis before it is rotated. */
export function regularPolygon(centre: Point, diameterMm: number, sides: number, rotationDeg = 0): Area {
  const count = Math.min(MOST_POLYGON_SIDES, Math.max(3, Math.round(sides)));
  const ring: number[] = [];
  for (let corner = 0; corner < count; corner++) {
    const angleRad = (rotationDeg / 180 + (2 * corner) / count) * Math.PI;
    ring.push(centre.x + (diameterMm / 2) * Math.cos(angleRad), centre.y + (diameterMm / 2) * Math.sin(angleRad));
  }
  return area([ring]);
}

export function annulus(centre: Point, outerMm: number, innerMm: number): Shape[] {
  return innerMm > 0 ? subtract([circle(centre, outerMm)], [circle(centre, innerMm)]) : [circle(centre, outerMm)];
}

/** A line whose ends are cut square at its end points. */
export function buttLine(from: Point, to: Point, widthMm: number): Area {
  const angleDeg = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const line = rectangle(ORIGIN, Math.hypot(to.x - from.x, to.y - from.y), widthMm, angleDeg);
  return transformShape(line, translation((from.x + to.x) / 2, (from.y + to.y) / 2));
}

export function cross(centre: Point, lengthMm: number, widthMm: number): Area[] {
  return [rectangle(centre, lengthMm, widthMm), rectangle(centre, widthMm, lengthMm)];
}
