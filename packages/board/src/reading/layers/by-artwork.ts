import { type Placement, SIDES, type Side } from "@firstpass/formats";
import {
  areaOf,
  type Box,
  boxAround,
  boxCentre,
  boxContainsBox,
  boxesOverlap,
  boxWidth,
  growBox,
  mergeBoxes,
  ShapeIndex,
} from "@firstpass/geometry";
import { text } from "@firstpass/text";
import type { DesignHole } from "../../model/design.ts";
import { Ink } from "../ink.ts";
import { bestBy, median, type Pad, PointGrid, sample, shareWhere } from "../points.ts";
import type { Film } from "./film.ts";
import { clearanceOverPadsMm, MOST_PADS_PROBED, wiredShareOf } from "./negatives.ts";
import { filmOf } from "./stack.ts";

interface Traits {
  readonly film: Film;
  readonly pads: PointGrid<Pad>;
  /** The pads that have no hole. */
  readonly surfacePads: PointGrid<Pad>;
  /** The share of holes that have a pad round them. */
  readonly ringedShare: number;
  readonly wiredShare: number;
}

export interface Clues {
  readonly holes: readonly DesignHole[];
  readonly placements: readonly Placement[];
}

const FEWEST_HOLES = 8;
/** Beyond a hole's clearance. */
const PLANE_REACH_MM = 0.7;
const PART_REACH_MM = 1.2;
/** More than any mask opening is wider than its pad. */
const LEAST_PLANE_CLEARANCE_MM = 0.28;
const MARKS_IN_A_LABEL = 1000;
const LEAST_WIRED_SHARE = 0.1;
const LEAST_MATCH = 0.5;
const FEWEST_LEGEND_GRAPHICS = 10;
const MOST_LEGEND_ON_PADS = 0.05;

/** Finds copper, mask and paste among the files that nothing names. Returns those that it gave a role. */
export function guessFromArtwork(films: readonly Film[], clues: Clues): Film[] {
  const { holes } = clues;
  const open = films.filter(({ claim }) => !claim || (["mask", "paste"].includes(claim.kind) && !claim.side));
  if (open.length === 0) return [];
  const holeGrid = new PointGrid(holes.map(({ shape }) => boxCentre(shape.box)));
  const traitsOf = (film: Film): Traits => measure(film, holes, holeGrid);
  const unknown = withoutSheets(open, holes).map(traitsOf);
  const copper = unknown.filter((traits) => !traits.film.claim && isCopper(traits, holes));
  const prints = unknown.filter((traits) => !copper.includes(traits) && traits.pads.items.length > 0);

  placeCopper(copper, prints, films, clues);
  const outer = SIDES.flatMap((side) => {
    const film = filmOf(films, "copper", side);
    return film ? [{ side, traits: copper.find((traits) => traits.film === film) ?? traitsOf(film) }] : [];
  });
  for (const { film, surfacePads, pads } of prints) {
    const isAllHoles = surfacePads.items.length < 0.2 * pads.items.length;
    const isPlane =
      outer.length > 1 &&
      outer.every(({ traits }) => clearanceOverPadsMm(film, holes, traits.pads) >= LEAST_PLANE_CLEARANCE_MM);
    if (film.claim || !isAllHoles || !isPlane) continue;
    film.takeAs({ kind: "copper", side: "inner", negative: "likely" }, text("Its artwork: clearances round the holes"));
  }
  for (const { side, traits } of outer) {
    const rival = outer.find((other) => other.side !== side)?.traits;
    const isOwn = (print: Traits): boolean =>
      matchOf(print, traits) >= Math.max(LEAST_MATCH, rival ? matchOf(print, rival) : 0);
    placePrints(
      prints.filter((print) => !print.film.claim?.side && isOwn(print)),
      traits,
      films,
      side,
    );
  }
  return open.filter(({ claim }) => claim?.side);
}

function measure(film: Film, holes: readonly DesignHole[], holeGrid: PointGrid): Traits {
  const pads = new PointGrid(film.pads);
  const isRinged = ({ shape }: DesignHole): boolean => {
    const { x, y } = boxCentre(shape.box);
    const pad = pads.at(x, y);
    return pad !== undefined && boxWidth(pad.shape.box) > boxWidth(shape.box);
  };
  return {
    film,
    pads,
    surfacePads: new PointGrid(film.pads.filter(({ x, y }) => !holeGrid.at(x, y))),
    ringedShare: shareWhere(sample(holes, 200), isRinged),
    wiredShare: wiredShareOf(film),
  };
}

/** Traces run to its pads, or it is a plane that keeps clear of some holes. */
function isCopper({ film, ringedShare, wiredShare }: Traits, holes: readonly DesignHole[]): boolean {
  const hasFewHoles = holes.filter(({ plated }) => plated !== false).length < FEWEST_HOLES;
  const wiredPads = wiredShare * Math.min(film.pads.length, MOST_PADS_PROBED);
  if (wiredShare >= LEAST_WIRED_SHARE && wiredPads >= 2 && (ringedShare > 0.1 || hasFewHoles)) return true;
  if (hasFewHoles) return false;
  if (ringedShare > 0.5 && wiredPads >= 4) return true;
  const ink = new Ink(film.graphics());
  const centres = sample(holes, 100).map(({ shape }) => ({
    ...boxCentre(shape.box),
    reachMm: shape.radiusMm + PLANE_REACH_MM,
  }));
  const roundHoles = centres.flatMap(({ x, y, reachMm }) => [
    { x: x + reachMm, y: y + reachMm },
    { x: x - reachMm, y: y - reachMm },
  ]);
  const pads = new ShapeIndex(film.pads);
  const darkShare = shareWhere(roundHoles, (point) => ink.isDarkAt(point) && !pads.covers(point));
  return darkShare > 0.35 && (ringedShare > 0.1 || shareWhere(centres, (point) => !ink.isDarkAt(point)) > 0.05);
}

/** Films may all carry one title block, but a drawing sheet has far more than that off the board. */
function withoutSheets(films: readonly Film[], holes: readonly DesignHole[]): Film[] {
  const drawn = films.filter((film) => film.graphics({ isNeeded: false }).length > 0);
  if (holes.length < FEWEST_HOLES) return drawn;
  const extent = growBox(mergeBoxes(holes.map(({ shape }) => shape.box)), 10);
  const strays = drawn.map((film) => film.graphics().filter(({ shape }) => !boxesOverlap(extent, shape.box)).length);
  const usual = 2 * (median(strays) ?? 0) + MARKS_IN_A_LABEL;
  return drawn.filter((film, at) => (strays[at] as number) <= Math.max(film.graphics().length / 2, usual));
}

/** Outer layers are those with surface pads that a mask or a stencil repeats. */
function placeCopper(copper: readonly Traits[], prints: readonly Traits[], films: readonly Film[], clues: Clues): void {
  const printedPads = ({ surfacePads }: Traits): number =>
    surfacePads.items.filter(({ x, y }) => prints.some((print) => print.surfacePads.at(x, y))).length;
  const named = films.filter(({ claim }) => claim?.kind === "copper");
  const namedPads = named.filter(({ claim }) => claim?.side !== "inner").map((film) => new PointGrid(film.pads));
  const outerFirst = copper
    .filter(({ surfacePads: { items } }) => items.length < 10 || namedPads.every((pads) => pads.shareOf(items) < 0.8))
    .sort((a, b) => printedPads(b) - printedPads(a) || b.wiredShare - a.wiredShare);
  const freeSides = likelierSides(outerFirst, clues.placements).filter((side) => !filmOf(films, "copper", side));
  const isStackWhole = (filmOf(named, "copper", "bottom")?.claim?.position ?? Infinity) <= named.length;
  for (const { film } of outerFirst) {
    const side = freeSides.shift() ?? (clues.holes.length > 0 && !isStackWhole ? "inner" : undefined);
    if (side) film.takeAs({ kind: "copper", side }, text("Its artwork: traces or a plane, and pads"));
  }
}

/** Artwork cannot tell top from bottom. Parts lie by their own side's pads; failing that, the top is the busier. */
function likelierSides([first, second]: readonly Traits[], placements: readonly Placement[]): readonly Side[] {
  const partsBy = (traits: Traits | undefined, side: Side): number => {
    const pads = new ShapeIndex(traits?.surfacePads.items ?? []);
    return placements.filter((part) => part.side === side && pads.search(boxAround(part), PART_REACH_MM).length > 0)
      .length;
  };
  const asGiven = partsBy(first, "top") + partsBy(second, "bottom");
  const swapped = partsBy(first, "bottom") + partsBy(second, "top");
  return swapped > asGiven ? SIDES.toReversed() : SIDES;
}

function matchOf(print: Traits, copper: Traits): number {
  const { items } = print.surfacePads;
  // A mask with openings only at holes belongs to the side that has no surface pads.
  if (items.length === 0)
    return copper.pads.shareOf(print.pads.items) - Math.min(0.4, copper.surfacePads.items.length / 100);
  return (
    copper.surfacePads.shareOf(items) +
    (copper.surfacePads.items.length === 0 ? copper.pads.shareOf(print.pads.items) : 0)
  );
}

/** The mask opens more pads than the stencil, and where it opens as many, its openings are larger than the stencil's. */
function placePrints(prints: readonly Traits[], copper: Traits, films: readonly Film[], side: Side): void {
  const openMm2 = ({ surfacePads }: Traits): number =>
    surfacePads.items.reduce((sum, { shape }) => sum + areaOf(shape), 0);
  const padsOpened = ({ pads }: Traits): number => pads.items.filter(({ x, y }) => copper.pads.at(x, y)).length;
  const couldBe = (kind: string) => (print: Traits) =>
    !print.film.claim || (print.film.claim.kind === kind && !print.film.claim.side);
  const masks = prints.filter(couldBe("mask"));
  const mask = bestBy(masks, (print) => padsOpened(print) + Math.log1p(openMm2(print)) / 100);
  if (mask && !filmOf(films, "mask", side))
    mask.film.takeAs({ kind: "mask", side }, text("Its artwork: openings over the pads"));
  const stencils = prints
    .filter(couldBe("paste"))
    .filter(
      (print) => print.ringedShare < 0.5 * Math.max(0.1, copper.ringedShare) && print.surfacePads.items.length > 0,
    );
  const paste = bestBy(stencils, ({ surfacePads }) => surfacePads.items.length);
  if (paste && !filmOf(films, "paste", side))
    paste.film.takeAs({ kind: "paste", side }, text("Its artwork: openings over the surface pads only"));
}

/** Legend is fine line work on the board that keeps off the pads of its own side. */
export function guessLegends(films: readonly Film[], candidates: readonly Film[], board: Box): Film[] {
  const padsOn = (side: Side): ShapeIndex<Pad> =>
    new ShapeIndex((filmOf(films, "mask", side) ?? filmOf(films, "copper", side))?.pads ?? []);
  const pads = { top: padsOn("top"), bottom: padsOn("bottom") };
  const largestFirst = candidates.toSorted((a, b) => b.file.bytes.length - a.file.bytes.length);
  return largestFirst.filter((film) => {
    const marks = sample(film.graphics({ isNeeded: false }), 400).map(({ shape }) => shape.box);
    const onBoard = marks.filter((box) => boxContainsBox(growBox(board, 2), box));
    if (onBoard.length < Math.max(FEWEST_LEGEND_GRAPHICS, marks.length / 2)) return false;
    const onPads = (side: Side): number => shareWhere(onBoard, (box) => pads[side].covers(boxCentre(box)));
    const side = bestBy(
      SIDES.filter((each) => !filmOf(films, "silk", each)),
      (each) => -onPads(each) + (each === "top" ? 0.02 : 0),
    );
    if (!side || onPads(side) > MOST_LEGEND_ON_PADS) return false;
    film.takeAs({ kind: "silk", side }, text("Its artwork: line work between the pads"));
    return true;
  });
}
