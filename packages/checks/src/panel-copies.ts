import type { CustomerPanel } from "@firstpass/board";
import { circle, containsPoint, type Point, pointDistance, touches, transformPoint } from "@firstpass/geometry";
import type { Defect } from "./rule.ts";

export interface FoldedDefect extends Defect {
  readonly copies?: number;
  /** Where the other copies are. */
  readonly alsoAt?: readonly Point[];
}

/** Two equally near spots of one defect can swap places between copies. */
const SAME_SPOT_MM = 0.3;

/** On a customer's panel, keeps one of each defect that repeats from board to board: the first board's if it has it. */
export function foldCopies(defects: readonly Defect[], panel: CustomerPanel | undefined): FoldedDefect[] {
  if (!panel) return [...defects];
  const kept: FoldedDefect[] = [];
  const onBoards: { defect: Defect; copy: number; spot: Point; isFirst: boolean }[] = [];
  for (const defect of defects) {
    const { at } = defect;
    const copy = at ? boardAt(panel, at) : -1;
    const board = panel.boards[copy];
    if (at && board) onBoards.push({ defect, copy, spot: transformPoint(at, board.toFirst), isFirst: board.isFirst });
    else kept.push(defect);
  }
  onBoards.sort((a, b) => Number(b.isFirst) - Number(a.isFirst) || a.copy - b.copy);
  for (const alike of Map.groupBy(
    onBoards,
    ({ defect }) => `${defect.message} ${defect.layer} ${defect.category}`,
  ).values()) {
    const cells = Map.groupBy(alike, ({ spot }) => Math.round(spot.x));
    const folded = new Set<Defect>();
    for (const { defect, copy, spot } of alike) {
      if (folded.has(defect)) continue;
      const copies = new Set([copy]);
      const alsoAt: Point[] = [];
      for (const other of [-1, 0, 1].flatMap((step) => cells.get(Math.round(spot.x) + step) ?? [])) {
        if (copies.has(other.copy) || folded.has(other.defect) || pointDistance(other.spot, spot) > SAME_SPOT_MM)
          continue;
        copies.add(other.copy);
        alsoAt.push(other.defect.at as Point);
        folded.add(other.defect);
      }
      folded.add(defect);
      kept.push(copies.size > 1 ? { ...defect, copies: copies.size, alsoAt } : defect);
    }
  }
  return kept;
}

/** A defect at the very edge of a board can lie just outside its outline. */
function boardAt({ boards }: CustomerPanel, at: Point): number {
  const inside = boards.findIndex(({ shape }) => containsPoint(shape, at));
  return inside >= 0 ? inside : boards.findIndex(({ shape }) => touches(shape, circle(at, 2)));
}
