import { type Point, roundToMicron } from "@firstpass/geometry";
import type { Report } from "./report.ts";

/** What to add to a coordinate of the previous report to get the same spot in the current one. */
export type Shift = Point;

/** The moves of the origin that are worth trying, the likeliest first: by the parts, none, then by the outline. */
export function shiftsBetween(previous: Report, current: Report): Shift[] {
  const shifts = [...shiftOfParts(previous, current), { x: 0, y: 0 }, ...shiftsOfCorners(previous, current)];
  const rounded = shifts.map(({ x, y }) => ({ x: roundToMicron(x), y: roundToMicron(y) }));
  return [...new Map(rounded.map((shift) => [`${shift.x} ${shift.y}`, shift])).values()];
}

/** The move that most parts share. */
function shiftOfParts(previous: Report, current: Report): Shift[] {
  const places = new Map(previous.components.map((part) => [part.ref, part]));
  const moves = current.components.flatMap(({ ref, x, y }) => {
    const before = places.get(ref);
    return before ? [{ x: x - before.x, y: y - before.y }] : [];
  });
  const votes = Map.groupBy(moves, ({ x, y }) => `${Math.round(x * 50)} ${Math.round(y * 50)}`);
  return [...votes.values()].sort((a, b) => b.length - a.length)[0]?.slice(0, 1) ?? [];
}

/** A board that also changed size still has a corner that stayed with its contents. */
function shiftsOfCorners({ box: before }: Report, { box: after }: Report): Shift[] {
  if (!before || !after) return [];
  const xs = [after.minX - before.minX, after.maxX - before.maxX];
  const ys = [after.minY - before.minY, after.maxY - before.maxY];
  return xs.flatMap((x) => ys.map((y) => ({ x, y })));
}
