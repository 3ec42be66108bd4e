import Flatbush from "flatbush";
import type { Path } from "./box.ts";
import { pathsOf, type Shape } from "./shape.ts";

/** Return true to stop the walk. */
export type EdgeVisitor = (x1: number, y1: number, x2: number, y2: number) => boolean;

const EDGES_PER_RUN = 8;
const MOST_EDGES_UNINDEXED = 96;

interface EdgeIndex {
  readonly tree: Flatbush;
  readonly runPaths: readonly Path[];
  readonly runStarts: readonly number[];
}

// Keyed weakly by an immutable shape, so an index lives only as long as its job.
const edgeIndexes = new WeakMap<Shape, EdgeIndex>();

export function isIntricate(shape: Shape): boolean {
  if (shape.kind === "stroke") return shape.path.length > 2 * MOST_EDGES_UNINDEXED;
  return shape.rings.length > 4 || shape.rings.some((ring) => ring.length > 2 * MOST_EDGES_UNINDEXED);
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
  const { tree, runPaths, runStarts } = edgeIndexOf(shape);
  for (const run of tree.search(minX, minY, maxX, maxY)) {
    const path = runPaths[run] as Path;
    const start = runStarts[run] as number;
    const end = Math.min(start + 2 * EDGES_PER_RUN, edgesEnd(path, closed));
    if (visitRun(path, start, end, minX, minY, maxX, maxY, visit)) return true;
  }
  return false;
}

function edgesEnd(path: Path, closed: boolean): number {
  return closed || path.length === 2 ? path.length : path.length - 2;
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

function edgeIndexOf(shape: Shape): EdgeIndex {
  let index = edgeIndexes.get(shape);
  if (!index) {
    index = buildEdgeIndex(shape);
    edgeIndexes.set(shape, index);
  }
  return index;
}

/** Neighbouring edges lie close together, so runs of them are indexed: an eighth of the entries, as selective. */
function buildEdgeIndex(shape: Shape): EdgeIndex {
  const runPaths: Path[] = [];
  const runStarts: number[] = [];
  for (const path of pathsOf(shape)) {
    for (let start = 0; start < edgesEnd(path, shape.kind === "area"); start += 2 * EDGES_PER_RUN) {
      runPaths.push(path);
      runStarts.push(start);
    }
  }
  const tree = new Flatbush(runPaths.length, 8);
  runPaths.forEach((path, run) => {
    const start = runStarts[run] as number;
    const last = Math.min(start + 2 * EDGES_PER_RUN, path.length);
    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    for (let at = start; at <= last; at += 2) {
      const x = path[at % path.length] as number;
      const y = path[(at % path.length) + 1] as number;
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
    }
    tree.add(minX, minY, maxX, maxY);
  });
  tree.finish();
  return { tree, runPaths, runStarts };
}
