import { landRowsOf } from "../joints/seating.ts";
import { angleBetweenDeg } from "../population/frame.ts";
import type { Part } from "../population/population.ts";
import { commonest, leastBy, sum } from "../population/statistics.ts";

export interface RotationError {
  readonly part: Part;
  readonly errorDeg: number;
}

interface Sample {
  readonly part: Part;
  /** What the centroid's rotation leaves unexplained of the lands' direction. */
  readonly zeroDeg: number;
  /** The lands look the same when turned by this. */
  readonly periodDeg: number;
}

/** A footprint's usual zero is the one that at least this share of its parts agree on. */
const MAJORITY = 2 / 3;

/**
 * How far each centroid rotation is from the lands. Libraries differ on which way a footprint lies at 0°, so a part is
 * compared with others of the same footprint; one with no such peers need only be square to its lands.
 */
export function rotationErrors(parts: readonly Part[]): RotationError[] {
  const placed = parts.filter((part) => part.placement && part.placed && part.landsCertain);
  return [...Map.groupBy(placed, (part) => part.side).values()].flatMap((onSide) => {
    // Tools also differ on which way round they count, most of all on the bottom side.
    const readings = [1, -1].map((sign) => errorsWith(onSide, sign));
    return leastBy(readings, (errors) => sum(errors.map(({ errorDeg }) => errorDeg))) ?? [];
  });
}

function errorsWith(parts: readonly Part[], sign: number): RotationError[] {
  const samples = parts.flatMap((part): Sample[] => {
    const [rows, fourth] = landRowsOf(part);
    if (!rows) return [];
    const periodDeg = fourth ? 90 : 180;
    const turnDeg = rows.frame.angleDeg - sign * (part.placement?.rotationDeg ?? 0);
    return [{ part, periodDeg, zeroDeg: ((turnDeg % periodDeg) + periodDeg) % periodDeg }];
  });
  return [...Map.groupBy(samples, ({ part }) => footprintOf(part)).values()].flatMap((peers) => {
    const agreeing = commonest(peers, ({ zeroDeg, periodDeg }) => Math.round(zeroDeg) % periodDeg);
    const usual = agreeing.length > 1 && agreeing.length >= MAJORITY * peers.length ? agreeing[0] : undefined;
    return peers.map(({ part, zeroDeg, periodDeg }) => ({
      part,
      errorDeg: usual ? angleBetweenDeg(zeroDeg, usual.zeroDeg, periodDeg) : angleBetweenDeg(zeroDeg, 0, 90),
    }));
  });
}

function footprintOf({ placement, placed, kind, lands }: Part): string {
  const sizes = lands.map((land) => `${land.lengthMm.toFixed(2)}x${land.widthMm.toFixed(2)}`);
  return [placement?.package, placed?.package.name, kind, ...new Set(sizes.sort())].join(" ");
}
