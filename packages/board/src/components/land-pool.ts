import { otherSide, type Side } from "@firstpass/formats";
import { boxAround, boxCentre, mergeBoxes, type Point, pointDistance, SpatialIndex } from "@firstpass/geometry";
import type { Board } from "../board.ts";
import { lazyBy } from "../lazy.ts";
import type { Hole, Land } from "../model/connections.ts";
import type { Seat } from "./seat.ts";

/** Centroids are often rounded to 0.01 or to a mil, and a land cut from a pour is a little off its centre. */
export const SAME_PLACE_MM = 0.09;
const WIDEST_SMT_PITCH_MM = 2.6;
/** Takes in staggered rows on a 2.54 grid. */
const WIDEST_PIN_PITCH_MM = 3.3;
const WIDEST_TERMINAL_PITCH_MM = 5.2;

export type LandFilter = (land: Land) => boolean;

/** The lands of a board, and which part has claimed each. A through-hole pin is one land from either side. */
export class LandPool {
  readonly board: Board;
  readonly #owners = new Map<Land | Hole, Seat>();
  readonly #neighbours = new Map<Land, Land[]>();
  readonly #index = lazyBy((side: Side) => {
    const own = this.board.lands(side).items;
    const holes = new Set(own.map((land) => land.hole));
    // On a single-sided board the pins of a part on top have lands only below.
    const farPins = this.board.lands(otherSide(side)).items.filter((land) => land.hole && !holes.has(land.hole));
    return new SpatialIndex([...own, ...farPins], (land) => boxAround(land));
  });

  constructor(board: Board) {
    this.board = board;
  }

  all(side: Side): readonly Land[] {
    return this.#index(side).items;
  }

  /** Lands whose centres are in the square that reaches `reachMm` from the point. */
  near(point: Point, side: Side, reachMm: number): Land[] {
    return this.#index(side).search(boxAround(point, reachMm));
  }

  at(point: Point, side: Side, withinMm = SAME_PLACE_MM): Land | undefined {
    return this.near(point, side, withinMm)[0];
  }

  ownerOf(land: Land): Seat | undefined {
    return this.#owners.get(land.hole ?? land);
  }

  readonly isFree: LandFilter = (land) => !this.#owners.has(land.hole ?? land);

  give(seat: Seat, lands: readonly Land[]): void {
    for (const land of lands) this.#owners.set(land.hole ?? land, seat);
    seat.lands = [...seat.lands, ...lands];
  }

  /** Like lands next to it in a row or grid, claimed or not. */
  neighboursOf(land: Land, side: Side): readonly Land[] {
    let found = this.#neighbours.get(land);
    if (!found) {
      const reachMm = widestPitchOf(land);
      found = this.near(land, side, reachMm).filter((other) => other !== land && areNeighbours(land, other, reachMm));
      this.#neighbours.set(land, found);
    }
    return found;
  }

  /** The row or grid that the land is in, as far as `isOpen` lets it run. */
  blockOf(land: Land, side: Side, isOpen: LandFilter): Land[] {
    const block = new Set([land]);
    for (const member of block) {
      for (const next of this.neighboursOf(member, side)) if (!block.has(next) && isOpen(next)) block.add(next);
    }
    return [...block];
  }
}

/** Pins are alike by their drill, since the first is often square; other lands by their size. */
export function areAlike(a: Land, b: Land): boolean {
  if (a.hole && b.hole) return Math.abs(a.hole.diameterMm - b.hole.diameterMm) < 0.04;
  return !a.hole && !b.hole && isSameSize(a.lengthMm, b.lengthMm) && isSameSize(a.widthMm, b.widthMm);
}

/** The slack is for a land that the mask marks out on a pour, which is larger by the mask's relief. */
function isSameSize(aMm: number, bMm: number): boolean {
  return Math.abs(aMm - bMm) <= Math.min(0.22, 0.06 + 0.15 * Math.max(aMm, bMm));
}

function widestPitchOf({ hole, isRound, widthMm, lengthMm }: Land): number {
  if (hole) return Math.min(WIDEST_TERMINAL_PITCH_MM, Math.max(WIDEST_PIN_PITCH_MM, 2.2 * widthMm));
  return Math.min(WIDEST_SMT_PITCH_MM, isRound ? 3.3 * widthMm : Math.max(3.4 * widthMm, Math.min(1.3, lengthMm)));
}

function areNeighbours(a: Land, b: Land, reachMm: number): boolean {
  if (pointDistance(a, b) > reachMm || (a.isRound !== b.isRound && !a.hole)) return false;
  if (a.hole || b.hole || a.isRound) return areAlike(a, b);
  const { along, across } = offsetIn(a.angleDeg, a, b);
  if (a.lengthMm < 1.15 * a.widthMm)
    return areAlike(a, b) && Math.min(Math.abs(along), Math.abs(across)) < SAME_PLACE_MM;
  const isParallel = Math.abs(Math.sin(((a.angleDeg - b.angleDeg) * Math.PI) / 180)) < 0.05;
  // A row may have some lands of double width, and a longer first one.
  const isOfRow =
    Math.abs(a.lengthMm - b.lengthMm) < 0.25 * a.lengthMm && b.widthMm < 2.6 * a.widthMm && a.widthMm < 2.6 * b.widthMm;
  return isParallel && isOfRow && Math.abs(along) < SAME_PLACE_MM + Math.abs(a.lengthMm - b.lengthMm) / 2;
}

/** From `origin` to `point`, along a direction and to its left. */
export function offsetIn(angleDeg: number, origin: Point, point: Point): { along: number; across: number } {
  const [cos, sin] = [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
  const [dx, dy] = [point.x - origin.x, point.y - origin.y];
  return { along: dx * cos + dy * sin, across: dy * cos - dx * sin };
}

export function pointIn(angleDeg: number, origin: Point, along: number, across = 0): Point {
  const [cos, sin] = [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
  return { x: origin.x + along * cos - across * sin, y: origin.y + along * sin + across * cos };
}

export function middleOfAll(points: readonly Point[]): Point {
  return boxCentre(mergeBoxes(points.map((point) => boxAround(point))));
}

export function opposite(point: Point, centre: Point): Point {
  return { x: 2 * centre.x - point.x, y: 2 * centre.y - point.y };
}

/** Mirrored in the line through `origin` at `angleDeg`. */
export function mirrored(point: Point, origin: Point, angleDeg: number): Point {
  const { along, across } = offsetIn(angleDeg, origin, point);
  return pointIn(angleDeg, origin, along, -across);
}

export function nearestFirst<Item extends Point>(items: readonly Item[], point: Point): Item[] {
  return items
    .map((item) => ({ item, mm: pointDistance(item, point) }))
    .sort((a, b) => a.mm - b.mm)
    .map(({ item }) => item);
}

/** The least turn from one angle to another, where a turn of `periodDeg` changes nothing. */
export function turnBetween(fromDeg: number, toDeg: number, periodDeg: number): number {
  return ((((toDeg - fromDeg) % periodDeg) + 1.5 * periodDeg) % periodDeg) - periodDeg / 2;
}
