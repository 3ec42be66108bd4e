import { arcPath } from "./arc.ts";
import { type Box, boxOfPath, boxOfPaths, type Path, type Point } from "./box.ts";

/** Everything within `radiusMm` of a path: a disc (one vertex), a trace, an obround, a slot, or a bare line. */
export interface Stroke {
  readonly kind: "stroke";
  readonly path: Path;
  readonly radiusMm: number;
  readonly box: Box;
}

/** A filled polygon. Rings close by themselves, do not cross, and fill by the even-odd rule. */
export interface Area {
  readonly kind: "area";
  readonly rings: readonly Path[];
  readonly box: Box;
}

export type Shape = Stroke | Area;

export function stroke(path: Path, widthMm: number): Stroke {
  return { kind: "stroke", path, radiusMm: widthMm / 2, box: boxOfPath(path, widthMm / 2) };
}

export function area(rings: readonly Path[]): Area {
  return { kind: "area", rings, box: boxOfPaths(rings) };
}

export function circle(centre: Point, diameterMm: number): Stroke {
  return stroke([centre.x, centre.y], diameterMm);
}

export function segment(from: Point, to: Point, widthMm = 0): Stroke {
  return stroke([from.x, from.y, to.x, to.y], widthMm);
}

export function rectangle(centre: Point, widthMm: number, heightMm: number, rotationDeg = 0): Area {
  const x = widthMm / 2;
  const y = heightMm / 2;
  return area([placePath([-x, -y, x, -y, x, y, -x, y], centre, rotationDeg)]);
}

export function boxArea(box: Box): Area {
  return area([[box.minX, box.minY, box.maxX, box.minY, box.maxX, box.maxY, box.minX, box.maxY]]);
}

export function obround(centre: Point, widthMm: number, heightMm: number, rotationDeg = 0): Stroke {
  if (widthMm === heightMm) return circle(centre, widthMm);
  const reachMm = Math.abs(widthMm - heightMm) / 2;
  const spine = widthMm > heightMm ? [-reachMm, 0, reachMm, 0] : [0, -reachMm, 0, reachMm];
  return stroke(placePath(spine, centre, rotationDeg), Math.min(widthMm, heightMm));
}

export function roundedRectangle(
  centre: Point,
  widthMm: number,
  heightMm: number,
  cornerRadiusMm: number,
  rotationDeg = 0,
): Shape {
  if (cornerRadiusMm <= 0) return rectangle(centre, widthMm, heightMm, rotationDeg);
  if (2 * cornerRadiusMm >= Math.min(widthMm, heightMm)) return obround(centre, widthMm, heightMm, rotationDeg);
  const x = widthMm / 2 - cornerRadiusMm;
  const y = heightMm / 2 - cornerRadiusMm;
  const corners = [
    { x, y },
    { x: -x, y },
    { x: -x, y: -y },
    { x, y: -y },
  ];
  const ring = corners.flatMap((corner, turn) => arcPath(corner, cornerRadiusMm, (turn * Math.PI) / 2, Math.PI / 2));
  return area([placePath(ring, centre, rotationDeg)]);
}

/** A ring as a bare closed line, to measure to its edge rather than to what it encloses. */
export function ringLine(ring: Path): Stroke {
  return stroke([...ring, ring[0] as number, ring[1] as number], 0);
}

export function isDisc(shape: Shape): shape is Stroke & { readonly path: readonly [number, number] } {
  return shape.kind === "stroke" && shape.path.length === 2;
}

/** The paths that define the shape: a stroke's centre line, or an area's rings. */
export function pathsOf(shape: Shape): readonly Path[] {
  return shape.kind === "stroke" ? [shape.path] : shape.rings;
}

export function radiusOf(shape: Shape): number {
  return shape.kind === "stroke" ? shape.radiusMm : 0;
}

function placePath(path: Path, centre: Point, rotationDeg: number): number[] {
  const cos = Math.cos((rotationDeg * Math.PI) / 180);
  const sin = Math.sin((rotationDeg * Math.PI) / 180);
  const placed: number[] = [];
  for (let at = 0; at < path.length; at += 2) {
    const x = path[at] as number;
    const y = path[at + 1] as number;
    placed.push(centre.x + x * cos - y * sin, centre.y + x * sin + y * cos);
  }
  return placed;
}
