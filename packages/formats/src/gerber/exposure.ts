import {
  type Area,
  area,
  areaOf,
  isDisc,
  joinAreas,
  perimeterOf,
  pointDistance,
  type Shape,
  type Stroke,
  signedRingArea,
  stroke,
  subtract,
  TOLERANCE_MM,
  union,
  vertexOf,
} from "@firstpass/geometry";

/** Pinholes below this are left where rounded pieces of one pad meet. */
const LEAST_RING_MM2 = 1e-6;

/** Finishes the pieces of one pad into one shape. A clear piece erases only the pieces before it. */
export function expose(pieces: readonly { readonly shape: Shape; readonly clear?: boolean }[]): Shape | undefined {
  const solid = pieces.filter(({ shape }) => shape.kind === "area" || shape.radiusMm > 0);
  const [first] = solid;
  if (solid.length === 1 && first && !first.clear) return first.shape;
  let dark: Shape[] = [];
  let cutters: Shape[] = [];
  for (const { shape, clear } of solid) {
    if (!clear && cutters.length > 0) {
      dark = subtract(dark, cutters);
      cutters = [];
    }
    (clear ? cutters : dark).push(shape);
  }
  const rings = joinAreas(cutters.length > 0 ? subtract(dark, cutters) : union(dark)).rings.filter(
    (ring) => Math.abs(signedRingArea(ring)) > LEAST_RING_MM2,
  );
  if (rings.length === 0) return undefined;
  const finished = area(rings);
  const discs = solid.flatMap(({ shape, clear }) => (!clear && isDisc(shape) ? [shape] : []));
  return asObround(finished, discs) ?? finished;
}

/** The disc or obround between the pad's largest discs, if the pad is no more and no less than that. */
function asObround(finished: Area, discs: readonly Stroke[]): Stroke | undefined {
  const radiusMm = discs.reduce((largest, disc) => Math.max(largest, disc.radiusMm), 0);
  const centres = discs.filter((disc) => disc.radiusMm === radiusMm).map((disc) => vertexOf(disc.path, 0));
  const [start] = centres;
  if (!start || finished.rings.length > 1) return undefined;
  const end = centres.reduce((far, next) => (pointDistance(start, next) > pointDistance(start, far) ? next : far));
  const spine = pointDistance(start, end) === 0 ? [start.x, start.y] : [start.x, start.y, end.x, end.y];
  const candidate = stroke(spine, 2 * radiusMm);
  const differenceMm2 = Math.abs(areaOf(candidate) - areaOf(finished));
  return differenceMm2 < (perimeterOf(candidate) * TOLERANCE_MM) / 2 ? candidate : undefined;
}
