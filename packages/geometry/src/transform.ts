import type { Path, Point } from "./box.ts";
import { area, type Shape, stroke } from "./shape.ts";

/** x' = xx·x + xy·y + dx; y' = yx·x + yy·y + dy. */
export interface Transform {
  readonly xx: number;
  readonly xy: number;
  readonly yx: number;
  readonly yy: number;
  readonly dx: number;
  readonly dy: number;
}

export const IDENTITY: Transform = { xx: 1, xy: 0, yx: 0, yy: 1, dx: 0, dy: 0 };

export function translation(dx: number, dy: number): Transform {
  return { ...IDENTITY, dx, dy };
}

/** Anticlockwise about the origin; exact at right angles. */
export function rotation(angleDeg: number): Transform {
  const exact = (value: number): number => (angleDeg % 90 === 0 ? Math.round(value) + 0 : value);
  const cos = exact(Math.cos((angleDeg * Math.PI) / 180));
  const sin = exact(Math.sin((angleDeg * Math.PI) / 180));
  return { xx: cos, xy: -sin, yx: sin, yy: cos, dx: 0, dy: 0 };
}

/** A factor of -1 mirrors that axis. */
export function scaling(factorX: number, factorY = factorX): Transform {
  return { ...IDENTITY, xx: factorX, yy: factorY };
}

/** The steps applied in the order given. */
export function compose(...steps: readonly Transform[]): Transform {
  return steps.reduce(
    (first, then) => ({
      xx: then.xx * first.xx + then.xy * first.yx,
      xy: then.xx * first.xy + then.xy * first.yy,
      yx: then.yx * first.xx + then.yy * first.yx,
      yy: then.yx * first.xy + then.yy * first.yy,
      dx: then.xx * first.dx + then.xy * first.dy + then.dx,
      dy: then.yx * first.dx + then.yy * first.dy + then.dy,
    }),
    IDENTITY,
  );
}

export function invert({ xx, xy, yx, yy, dx, dy }: Transform): Transform {
  const determinant = xx * yy - xy * yx;
  return {
    xx: yy / determinant,
    xy: -xy / determinant,
    yx: -yx / determinant,
    yy: xx / determinant,
    dx: (xy * dy - yy * dx) / determinant,
    dy: (yx * dx - xx * dy) / determinant,
  };
}

export function transformPoint({ x, y }: Point, by: Transform): Point {
  return { x: by.xx * x + by.xy * y + by.dx, y: by.yx * x + by.yy * y + by.dy };
}

export function transformPath(path: Path, by: Transform): number[] {
  const moved = path.slice();
  for (let at = 0; at < path.length; at += 2) {
    const x = path[at] as number;
    const y = path[at + 1] as number;
    moved[at] = by.xx * x + by.xy * y + by.dx;
    moved[at + 1] = by.yx * x + by.yy * y + by.dy;
  }
  return moved;
}

/** A stroke stays round, so under unequal scales its width takes their geometric mean. */
export function transformShape<Kind extends Shape>(shape: Kind, by: Transform): Kind;
export function transformShape(shape: Shape, by: Transform): Shape {
  if (shape.kind === "area") return area(shape.rings.map((ring) => transformPath(ring, by)));
  const factor = Math.sqrt(Math.abs(by.xx * by.yy - by.xy * by.yx));
  return stroke(transformPath(shape.path, by), 2 * shape.radiusMm * factor);
}
