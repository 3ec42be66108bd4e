import { SIDES } from "@firstpass/formats";
import { type Point, pointDistance } from "@firstpass/geometry";
import { type Match, patternsOf, recognise } from "@firstpass/parts";
import type { Land } from "../model/connections.ts";
import { centresFacing, landsAround, type Row, rowOf, type Search, turnedSets } from "./candidates.ts";
import { distanceOutside } from "./claim-score.ts";
import { areAlike, type LandPool, nearestFirst, offsetIn, opposite, SAME_PLACE_MM, turnBetween } from "./land-pool.ts";
import { type Seat, UNKNOWN_TYPE } from "./seat.ts";

const MOST_TAB_LEADS = 7;
const FURTHEST_TAB_MM = 12;
/** Two pairings of a land that differ by less misfit than this are a toss-up. */
const CLEAR_LEAD = 1;
/** A part's two terminals are hardly ever on one net. */
const SAME_NET_MISFIT = 3;

/** Forms the lands that no part has claimed into the packages that they look like. */
export function groupIntoPackages(pool: LandPool): Seat[] {
  return searchesOf(pool).flatMap((search) => [...groupRows(search), ...groupPairs(search)]);
}

/** Forms what is still left into rows and grids, so that rules can tell which lands are neighbours in one part. */
export function groupIntoBlocks(pool: LandPool): Seat[] {
  return searchesOf(pool).flatMap((search) => {
    return [...blocksOf(search)].flatMap((block) => (block.length > 1 ? [seatOn(search, block, false)] : []));
  });
}

function searchesOf(pool: LandPool): Search[] {
  return SIDES.map((side) => {
    const hasPaste = (pool.board.paste(side)?.items.length ?? 0) > 0;
    // Test pads have no paste, and nor have the lands of some parts that are not fitted.
    const isForPart = (land: Land): boolean =>
      land.use === "tht" || (land.use === "smt" && (land.paste.length > 0 || !hasPaste || !land.isRound));
    return { pool, side, isOpen: (land: Land) => pool.isFree(land) && isForPart(land) };
  });
}

function* blocksOf({ pool, side, isOpen }: Search): Generator<Land[]> {
  const seen = new Set<Land>();
  for (const land of pool.all(side)) {
    if (seen.has(land) || !isOpen(land)) continue;
    const block = pool.blockOf(land, side, isOpen);
    for (const member of block) seen.add(member);
    yield block;
  }
}

function seatOn({ pool, side }: Search, lands: readonly Land[], isCertain: boolean): Seat {
  const { x, y } = patternsOf(lands)[0] as Point;
  const seat: Seat = { ref: "", x, y, side, type: UNKNOWN_TYPE, lands: [], isCertain, isNamed: false };
  pool.give(seat, lands);
  return seat;
}

function groupRows(search: Search): Seat[] {
  const seats: Seat[] = [];
  const blocks = [...blocksOf(search)].filter((block) => block.length > 1).sort((a, b) => b.length - a.length);
  for (const block of blocks) {
    const lands = block.every(search.isOpen) ? packageAround(search, block) : undefined;
    if (lands) seats.push(seatOn(search, lands, true));
  }
  return seats;
}

function packageAround(search: Search, block: readonly Land[]): readonly Land[] | undefined {
  const row = rowOf(block);
  if (row && isRowOfChips(search, row)) return undefined;
  const sets = row ? [...setsFacing(search, row)] : [block, withEnclosed(search, block)];
  const found = sets.flatMap((lands) => {
    const match = lands.length >= block.length ? recognise(patternsOf(lands), "other") : undefined;
    const isWhole = match && block.every((land) => lands.includes(land)) && enclosed(search, lands, match).length === 0;
    const isPlausible =
      match && (match.package.family !== "BGA" || lands.length > 4 || (match.pattern.pitchMm ?? 1) < 0.7);
    return isWhole && isPlausible && lands.length > 2 ? [{ lands, match }] : [];
  });
  const rank = ({ lands, match }: (typeof found)[number]): number =>
    (match.pattern.layout === "four-row" ? 100 : 0) +
    Math.min(lands.length, 8) -
    match.misfit / 2 -
    match.pattern.spanMm / 4;
  return found.sort((a, b) => rank(b) - rank(a))[0]?.lands;
}

function* setsFacing(search: Search, row: Row): Generator<readonly Land[]> {
  const { pool, side, isOpen } = search;
  if (row.lands[0]?.hole) yield row.lands;
  for (const centre of row.lands.length > 2 ? centresFacing(search, row) : []) {
    yield* turnedSets(search, centre, landsAround(search, centre));
  }
  if (row.lands.length > MOST_TAB_LEADS || row.lands[0]?.hole) return;
  // A SOT has one or two lands opposite, or a tab.
  const facing = pool
    .near(row.middle, side, row.lands.length === 2 && (row.lands[0] as Land).widthMm < 1.05 ? 3.5 : FURTHEST_TAB_MM)
    .filter((land) => {
      const { along, across } = offsetIn(row.facingDeg, row.middle, land);
      return (
        isOpen(land) && Math.abs(along) > 0.5 && Math.abs(across) < (row.lands.length === 3 ? 1.05 : SAME_PLACE_MM)
      );
    });
  for (const land of nearestFirst(facing, row.middle).slice(0, 4)) {
    const isLead = areAlike(land, row.lands[0] as Land);
    if (isLead || land.lengthMm > 2.5) yield [...row.lands, land];
    const twin = facing.find(
      (other) => other.id > land.id && areAlike(other, land) && pointDistance(other, land) < 2.1,
    );
    if (isLead && twin) yield [...row.lands, land, twin];
  }
}

function enclosed({ pool, side, isOpen }: Search, lands: readonly Land[], { pattern }: Pick<Match, "pattern">): Land[] {
  const own = new Set(lands);
  return pool
    .near(pattern, side, Math.hypot(pattern.spanMm, pattern.spanYMm) / 2)
    .filter(
      (land) =>
        !own.has(land) && isOpen(land) && !land.hole === !pattern.drillMm && distanceOutside(pattern, land) === 0,
    );
}

/** A ball grid may have an island of balls in its middle. */
function withEnclosed(search: Search, block: readonly Land[]): Land[] {
  const [pattern] = patternsOf(block);
  return pattern ? [...block, ...enclosed(search, block, { pattern })] : [];
}

/** Chips side by side look like a small two-row package, but stand further apart than its leads. */
function isRowOfChips(search: Search, { lands, facingDeg }: Row): boolean {
  const [first, second] = lands as [Land, Land];
  if (first.hole || (pointDistance(first, second) < 0.85 && first.lengthMm > 1.5 * first.widthMm)) return false;
  return pairingsOf(search, first).some(
    ({ other, misfit }) => misfit < 2.5 && Math.abs(offsetIn(facingDeg, first, other).across) < SAME_PLACE_MM,
  );
}

interface Pairing {
  readonly land: Land;
  readonly other: Land;
  readonly misfit: number;
}

function pairingsOf({ pool, side, isOpen }: Search, land: Land): Pairing[] {
  if (land.hole || land.isRound) return [];
  return pool.near(land, side, 0.4 + 2.6 * land.lengthMm).flatMap((other) => {
    if (other === land || !areAlike(land, other) || !isOpen(other)) return [];
    const { along, across } = offsetIn(land.angleDeg, land, other);
    const isParallel =
      land.lengthMm < 1.05 * land.widthMm || Math.abs(turnBetween(land.angleDeg, other.angleDeg, 180)) < 3;
    if (!isParallel || Math.min(Math.abs(along), Math.abs(across)) > SAME_PLACE_MM / 2) return [];
    const match = recognise(patternsOf([land, other]), "other");
    if (!match || enclosed({ pool, side, isOpen: () => true }, [land, other], match).length > 0) return [];
    const isChip = match.package.family === "chip";
    return [{ land, other, misfit: match.misfit + (isChip ? 0 : 2) + (land.net === other.net ? SAME_NET_MISFIT : 0) }];
  });
}

function groupPairs(search: Search): Seat[] {
  const { pool, side, isOpen } = search;
  const byLand = new Map(
    pool
      .all(side)
      .filter(isOpen)
      .map((land) => [land, pairingsOf(search, land)]),
  );
  const continuesRow = ({ land, other }: Pairing): boolean =>
    [opposite(land, other), opposite(other, land)].some((point) => {
      const third = pool.at(point, side, SAME_PLACE_MM / 3);
      return third !== undefined && isOpen(third) && areAlike(third, land);
    });
  const pairings = [...byLand.values()]
    .flat()
    .filter(({ land, other }) => land.id < other.id)
    .map((pairing) => ({ ...pairing, isInRow: continuesRow(pairing) }))
    .sort((a, b) => Number(a.isInRow) - Number(b.isInRow) || a.misfit - b.misfit);
  const seats: Seat[] = [];
  for (const { land, other, misfit, isInRow } of pairings) {
    if (!isOpen(land) || !isOpen(other) || (isInRow && continuesRow({ land, other, misfit }))) continue;
    const rivals = [land, other]
      .flatMap((each) => byLand.get(each) ?? [])
      .filter((rival) => rival.other !== land && rival.other !== other);
    const isCertain = !rivals.some((rival) => isOpen(rival.other) && rival.misfit < misfit + CLEAR_LEAD);
    seats.push(seatOn(search, [land, other], isCertain));
  }
  return seats;
}
