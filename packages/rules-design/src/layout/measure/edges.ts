import type { Board, CopperLayer, EdgeGap } from "@firstpass/board";

/** Copper within `withinMm` of an edge that is not meant to be there, nearest first. */
export function copperAtEdges(board: Board, layer: CopperLayer, withinMm: number): EdgeGap[] {
  return oncePerPour(
    board,
    board.edgeGaps(layer, withinMm).filter((gap) => !isMeant(board, gap)),
  );
}

/** A pour follows the edge all the way round, and one setting mends it, so only its nearest place is kept. */
function oncePerPour(board: Board, nearestFirst: readonly EdgeGap[]): EdgeGap[] {
  const groups = Map.groupBy(nearestFirst, (gap) =>
    board.useOf(gap.feature) === "pour" ? `${board.netOf(gap.feature).id} ${gap.edge}` : gap,
  );
  return [...groups.values()].map(([nearest]) => nearest as EdgeGap);
}

export function isMeant(board: Board, { intended, feature }: EdgeGap): boolean {
  return intended || board.isLettering(feature) || board.intent.isThieving(board.netOf(feature));
}
