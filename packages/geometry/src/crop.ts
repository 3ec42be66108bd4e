import { fillRings } from "./booleans.ts";
import { type Box, boxesOverlap, boxOfPaths, type Path } from "./box.ts";
import { isIntricate } from "./edges.ts";
import type { Area, Shape } from "./shape.ts";

const ringBoxes = new WeakMap<Area, Box[]>();

/** The shapes with each pour cut down to the box, so that a boolean on a small neighbourhood stays small. */
export function cropPours(shapes: readonly Shape[], box: Box): Shape[] {
  return shapes.flatMap((shape): Shape[] => (shape.kind === "area" && isIntricate(shape) ? crop(shape, box) : [shape]));
}

function crop(shape: Area, box: Box): Area[] {
  return fillRings(cropRings(shape, box), "even-odd");
}

/** Right to paint by the even-odd rule but not to measure: where a ring left the box, it now runs along its edge. */
export function cropRings(shape: Area, box: Box): Path[] {
  const boxes = ringBoxes.get(shape) ?? shape.rings.map((ring) => boxOfPaths([ring]));
  ringBoxes.set(shape, boxes);
  return shape.rings
    .filter((_, index) => boxesOverlap(boxes[index] as Box, box))
    .map((ring) => {
      const band = keepSide(keepSide(ring, 0, box.minX, 1), 0, box.maxX, -1);
      return keepSide(keepSide(band, 1, box.minY, 1), 1, box.maxY, -1);
    });
}

/** One step of Sutherland-Hodgman clipping: the part of the ring on one side of a line across the axis. */
function keepSide(ring: Path, axis: 0 | 1, limitMm: number, sign: 1 | -1): Path {
  const kept: number[] = [];
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const depthMm = sign * ((ring[at + axis] as number) - limitMm);
    const depthBeforeMm = sign * ((ring[before + axis] as number) - limitMm);
    if (depthMm >= 0 !== depthBeforeMm >= 0) {
      const fraction = depthBeforeMm / (depthBeforeMm - depthMm);
      const x = ring[before] as number;
      const y = ring[before + 1] as number;
      kept.push(x + fraction * ((ring[at] as number) - x), y + fraction * ((ring[at + 1] as number) - y));
    }
    if (depthMm >= 0) kept.push(ring[at] as number, ring[at + 1] as number);
  }
  return kept;
}
