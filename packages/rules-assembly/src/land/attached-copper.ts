import type { Board, Land } from "@firstpass/board";
import { containsPoint, type Point, pointAlong, rectangle, ringLine } from "@firstpass/geometry";

/** Outside the land and any mask expansion, but inside a thermal relief's gap. */
const PROBE_OFFSET_MM = 0.1;
const PROBES = 40;

/** The share of the way round a land, from 0 to 1, at which copper leads away from it. */
export function attachedShare(board: Board, land: Land): number {
  const lengthMm = land.lengthMm + 2 * PROBE_OFFSET_MM;
  const widthMm = land.widthMm + 2 * PROBE_OFFSET_MM;
  const ring = ringLine(rectangle(land, lengthMm, widthMm, land.angleDeg).rings[0] ?? []);
  const nearby = board.outerCopper(land.side)?.features.search(ring.box) ?? [];
  const copper = nearby.filter((feature) => board.netOf(feature) === land.net);
  const stepMm = (2 * (lengthMm + widthMm)) / PROBES;
  const isCopper = (point: Point): boolean => copper.some((feature) => containsPoint(feature.shape, point));
  let attached = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    if (isCopper(pointAlong(ring.path, (probe + 0.5) * stepMm).point)) attached++;
  }
  return attached / PROBES;
}
