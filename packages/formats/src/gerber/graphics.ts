import {
  area,
  convexHull,
  extentAlong,
  isDisc,
  joinAreas,
  type Path,
  pointAlong,
  type Shape,
  stroke,
  type Transform,
  toArea,
  transformPath,
  transformPoint,
  transformShape,
  translation,
  union,
  vertexOf,
  verticesOf,
} from "@firstpass/geometry";
import type { Graphic, GraphicAttributes } from "./artwork.ts";

export function transformGraphic(graphic: Graphic, by: Transform, togglePolarity = false): Graphic {
  return {
    shape: transformShape(graphic.shape, by),
    origin: graphic.origin,
    clear: togglePolarity ? !graphic.clear : graphic.clear,
    flashedAt: graphic.flashedAt && transformPoint(graphic.flashedAt, by),
    swept: graphic.swept && transformShape(graphic.swept, by),
    attributes: graphic.attributes,
  };
}

export function flashGraphic(
  pad: Shape,
  x: number,
  y: number,
  clear: boolean,
  attributes?: GraphicAttributes,
): Graphic {
  const shape = transformShape(pad, translation(x, y));
  return { shape, origin: "flash", clear, flashedAt: { x, y }, swept: undefined, attributes };
}

export function regionGraphic(shape: Shape, clear: boolean, attributes?: GraphicAttributes): Graphic {
  return { shape, origin: "region", clear, flashedAt: undefined, swept: undefined, attributes };
}

/** The pen, which lies about the origin, moved along the path. A pen that is not convex sweeps as its hull. */
export function drawGraphic(pen: Shape, path: Path, clear: boolean, attributes?: GraphicAttributes): Graphic {
  if (isDisc(pen)) {
    const centred = pen.path[0] === 0 && pen.path[1] === 0;
    const { x, y } = vertexOf(pen.path, 0);
    const shape = stroke(centred ? path : transformPath(path, translation(x, y)), 2 * pen.radiusMm);
    return { shape, origin: "draw", clear, flashedAt: undefined, swept: undefined, attributes };
  }
  const { direction } = pointAlong(path, 0);
  const across = extentAlong(pen, { x: -direction.y, y: direction.x });
  const swept = stroke(path, across.max - across.min);
  return { shape: sweep(pen, path), origin: "draw", clear, flashedAt: undefined, swept, attributes };
}

function sweep(pen: Shape, path: Path): Shape {
  const corners = toArea(pen).rings.flatMap(verticesOf);
  const stops = verticesOf(path);
  const pieces = (stops.length > 1 ? stops.slice(1) : stops).map((to, index) => {
    const ends = [vertexOf(path, index), to];
    return area([convexHull(ends.flatMap((end) => corners.map(({ x, y }) => ({ x: x + end.x, y: y + end.y }))))]);
  });
  return joinAreas(pieces.length === 1 ? pieces : union(pieces));
}
