import { edgeGap, edgeGaps, midpoint, spreadOut, TOLERANCE_MM } from "@firstpass/geometry";
import type { CopperGap, Net } from "../model/connections.ts";
import type { CopperFeature, CopperLayer } from "../model/layers.ts";

/** A feature's net, or undefined to leave the feature out. */
export type NetLookup = (feature: CopperFeature) => Net | undefined;

/** Gaps between the same two nets nearer than this to each other are one place. */
const ONE_PLACE_MM = 1;
const SEARCH_STEPS_MM = [0.21, 0.6, 2, 6];

/** Each place on the layer where two nets come within `withinMm`, narrowest first. */
export function findGaps(layer: CopperLayer, netOf: NetLookup, withinMm: number): CopperGap[] {
  const gaps: CopperGap[] = [];
  eachStrangerPair(
    layer,
    netOf,
    () => withinMm,
    (first, second) => {
      for (const gap of edgeGaps(first.shape, second.shape, withinMm, ONE_PLACE_MM))
        gaps.push({ ...gap, first, second });
    },
  );
  const byNets = Map.groupBy(gaps.sort(byDistance), ({ first, second }) => {
    return [netOf(first)?.id, netOf(second)?.id].sort().join();
  });
  return [...byNets.values()]
    .flatMap((group) => spreadOut(group, (gap) => midpoint(gap.from, gap.to), ONE_PLACE_MM))
    .sort(byDistance);
}

/** The search narrows as it goes, so the thousands of gaps that sit on a design's limit are not each measured. */
export function findNarrowestGap(layers: readonly CopperLayer[], netOf: NetLookup): CopperGap | undefined {
  for (const stepMm of SEARCH_STEPS_MM) {
    let narrowest: CopperGap | undefined;
    let withinMm = stepMm;
    for (const layer of layers) {
      eachStrangerPair(
        layer,
        netOf,
        () => withinMm,
        (first, second) => {
          const gap = edgeGap(first.shape, second.shape, withinMm);
          if (!gap || (narrowest && gap.distanceMm >= narrowest.distanceMm)) return;
          narrowest = { ...gap, first, second };
          withinMm = Math.max(0, gap.distanceMm - TOLERANCE_MM / 10);
        },
      );
    }
    if (narrowest) return narrowest;
  }
  return undefined;
}

function eachStrangerPair(
  { features }: CopperLayer,
  netOf: NetLookup,
  withinMm: () => number,
  visit: (first: CopperFeature, second: CopperFeature) => void,
): void {
  const nets = features.items.map(netOf);
  features.items.forEach((first, position) => {
    const net = nets[position];
    if (!net) return;
    for (const other of features.searchPositions(first.shape.box, withinMm())) {
      if (other > position && nets[other] && nets[other] !== net) visit(first, features.items[other] as CopperFeature);
    }
  });
}

function byDistance(a: CopperGap, b: CopperGap): number {
  return a.distanceMm - b.distanceMm;
}
