import type { Path } from "./box.ts";
import { EdgeGrid, edgesEnd } from "./edge-grid.ts";
import type { Area, Shape } from "./shape.ts";

/** Return true to stop the walk. */
export type EdgeVisitor = (x1: number, y1: number, x2: number, y2: number) => boolean;

const MOST_EDGES_UNINDEXED = 96;

// Keyed weakly by an immutable shape, so an index lives only as long as its job.
const grids = new WeakMap<Shape, EdgeGrid>();

export function isIntricate(shape: Shape): boolean {
  if (shape.kind === "stroke") return shape.path.length > 2 * MOST_EDGES_UNINDEXED;
  const { rings } = shape;
  if (rings.length === 1) return (rings[0] as Path).length > 2 * MOST_EDGES_UNINDEXED;
  return rings.length > 4 || rings.some((ring) => ring.length > 2 * MOST_EDGES_UNINDEXED);
}

/**
 * Visits the edges of a shape's paths whose boxes meet the window; a disc has one edge of no length.
 * Returns true if the visitor stopped the walk.
 */
export function visitEdges(
  shape: Shape,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
  visit: EdgeVisitor,
): boolean {
  const closed = shape.kind === "area";
  if (!isIntricate(shape)) {
    if (!closed) return visitRun(shape.path, 0, edgesEnd(shape.path, false), minX, minY, maxX, maxY, visit);
    for (const ring of shape.rings) {
      if (visitRun(ring, 0, ring.length, minX, minY, maxX, maxY, visit)) return true;
    }
    return false;
  }
  for (const { path, start, end } of gridOf(shape).runsIn(minX, minY, maxX, maxY)) {
    if (visitRun(path, start, end, minX, minY, maxX, maxY, visit)) return true;
  }
  return false;
}

/** The even-odd test, for a point within the area's box. */
export function encloses(shape: Area, x: number, y: number): boolean {
  if (!isIntricate(shape)) return shape.rings.reduce((inside, ring) => inside !== ringEncloses(ring, x, y), false);
  const grid = gridOf(shape);
  const rowStart = grid.rowOf(y) * grid.columns;
  const own = grid.columnOf(x);
  // The ray need only run to the first cell whose side is known.
  let column = own;
  while (column < grid.columns && !grid.sides[rowStart + column]) column++;
  const isKnownInside = column < grid.columns && grid.sides[rowStart + column] === 1;
  if (column === own) return isKnownInside;
  const inside = isKnownInside !== crossesOddly(shape, x, shape.box.minX + (column + 0.5) * grid.cellMm, y);
  let empty = own;
  while (empty < column && !grid.isEmpty(rowStart + empty)) empty++;
  if (empty < column) {
    const isEmptyInside =
      inside !== (empty > own && crossesOddly(shape, x, shape.box.minX + (empty + 0.5) * grid.cellMm, y));
    for (; empty < column && grid.isEmpty(rowStart + empty); empty++)
      grid.sides[rowStart + empty] = isEmptyInside ? 1 : -1;
  }
  return inside;
}

function ringEncloses(ring: Path, x: number, y: number): boolean {
  let inside = false;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const y1 = ring[before + 1] as number;
    const y2 = ring[at + 1] as number;
    if (y1 > y === y2 > y) continue;
    const x1 = ring[before] as number;
    if (x1 + ((y - y1) / (y2 - y1)) * ((ring[at] as number) - x1) > x) inside = !inside;
  }
  return inside;
}

function crossesOddly(shape: Area, fromX: number, toX: number, y: number): boolean {
  let isOdd = false;
  visitEdges(shape, fromX, y, toX, y, (x1, y1, x2, y2) => {
    const x = x1 + ((y - y1) / (y2 - y1)) * (x2 - x1);
    if (y1 > y !== y2 > y && x > fromX && x <= toX) isOdd = !isOdd;
    return false;
  });
  return isOdd;
}

function visitRun(
  path: Path,
  start: number,
  end: number,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
  visit: EdgeVisitor,
): boolean {
  for (let at = start; at < end; at += 2) {
    const next = at + 2 < path.length ? at + 2 : 0;
    const y1 = path[at + 1] as number;
    const y2 = path[next + 1] as number;
    if ((y1 < minY && y2 < minY) || (y1 > maxY && y2 > maxY)) continue;
    const x1 = path[at] as number;
    const x2 = path[next] as number;
    if ((x1 < minX && x2 < minX) || (x1 > maxX && x2 > maxX)) continue;
    if (visit(x1, y1, x2, y2)) return true;
  }
  return false;
}

function gridOf(shape: Shape): EdgeGrid {
  let grid = grids.get(shape);
  if (!grid) {
    grid = new EdgeGrid(shape);
    grids.set(shape, grid);
  }
  return grid;
}
