import { otherSide, SIDES, type Side } from "@firstpass/formats";
import {
  areaOf,
  type Box,
  boxCentre,
  boxContainsBox,
  boxWidth,
  growBox,
  mergeBoxes,
  ShapeIndex,
} from "@firstpass/geometry";
import { text } from "@firstpass/text";
import type { DesignHole } from "../../model/design.ts";
import { gridOver, Ink } from "../ink.ts";
import { bestBy, type Pad, PointGrid, sample, shareWhere } from "../points.ts";
import type { Film } from "./film.ts";
import { hasClearances, wiredShareOf } from "./negatives.ts";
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

const LEAST_WIRED_SHARE = 0.1;
const LEAST_MATCH = 0.5;
const FEWEST_LEGEND_GRAPHICS = 10;
const MOST_LEGEND_ON_PADS = 0.05;

/** Finds copper, mask and paste among the files that nothing names. Returns those that it gave a role. */
export function guessFromArtwork(films: readonly Film[], holes: readonly DesignHole[], busierSide: Side): Film[] {
  const open = films.filter(({ claim }) => !claim || (["mask", "paste"].includes(claim.kind) && !claim.side));
  if (open.length === 0) return [];
  const holeGrid = new PointGrid(holes.map(({ shape }) => boxCentre(shape.box)));
  const traitsOf = (film: Film): Traits => measure(film, holes, holeGrid);
  const unknown = open.filter((film) => film.graphics({ isNeeded: false }).length > 0).map(traitsOf);
  const copper = unknown.filter((traits) => !traits.film.claim && isCopper(traits, holes));
  const prints = unknown.filter((traits) => !copper.includes(traits) && traits.pads.items.length > 0);

  placeCopper(copper, prints, films, busierSide, holes.length > 0);
  const outer = [busierSide, otherSide(busierSide)].flatMap((side) => {
    const film = filmOf(films, "copper", side);
    return film ? [{ side, traits: copper.find((traits) => traits.film === film) ?? traitsOf(film) }] : [];
  });
  for (const { side, traits } of outer) {
    const rival = outer.find((other) => other.side !== side)?.traits;
    const own = prints.filter(
      (print) =>
        !print.film.claim?.side && matchOf(print, traits) >= Math.max(LEAST_MATCH, rival ? matchOf(print, rival) : 0),
    );
    placePrints(own, traits, films, side);
  }
  for (const { film, surfacePads, pads } of prints) {
    const isAllHoles = surfacePads.items.length < 0.2 * pads.items.length;
    if (film.claim || !isAllHoles || !outer.some(({ traits }) => hasClearances(film, holes, traits.pads))) continue;
    film.takeAs({ kind: "copper", side: "inner", negative: "likely" }, text("Its artwork: clearances round the holes"));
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
function isCopper({ film, pads, ringedShare, wiredShare }: Traits, holes: readonly DesignHole[]): boolean {
  const fitsHoles = ringedShare > 0.1 || holes.filter(({ plated }) => plated !== false).length < 8;
  if (wiredShare >= LEAST_WIRED_SHARE && wiredShare * pads.items.length >= 2 && fitsHoles) return true;
  if (holes.length < 4) return false;
  const ink = new Ink(film.graphics());
  const extent = mergeBoxes(holes.map(({ shape }) => shape.box));
  const darkShare = shareWhere(gridOver(extent, 12), (point) => ink.isDarkAt(point));
  const clearedShare = shareWhere(sample(holes, 100), ({ shape }) => !ink.isDarkAt(boxCentre(shape.box)));
  return darkShare > 0.4 && (ringedShare > 0.1 || (clearedShare > 0.05 && darkShare < 1));
}

/** Outer layers are those with surface pads that a mask or a stencil repeats. */
function placeCopper(
  copper: readonly Traits[],
  prints: readonly Traits[],
  films: readonly Film[],
  busierSide: Side,
  hasHoles: boolean,
): void {
  const printedPads = ({ surfacePads }: Traits): number =>
    surfacePads.items.filter(({ x, y }) => prints.some((print) => print.surfacePads.at(x, y))).length;
  const outerFirst = copper.toSorted((a, b) => printedPads(b) - printedPads(a) || b.wiredShare - a.wiredShare);
  const freeSides = [busierSide, otherSide(busierSide)].filter((side) => !filmOf(films, "copper", side));
  const named = SIDES.flatMap((side) => filmOf(films, "copper", side) ?? []).map((film) => new PointGrid(film.pads));
  for (const { film, surfacePads } of outerFirst) {
    const repeatsOuterLayer =
      surfacePads.items.length > 10 && named.some((pads) => pads.shareOf(surfacePads.items) > 0.8);
    const side = repeatsOuterLayer ? undefined : (freeSides.shift() ?? (hasHoles ? "inner" : undefined));
    if (side) film.takeAs({ kind: "copper", side }, text("Its artwork: traces or a plane, and pads"));
  }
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

/** The mask opens the pads round holes too, and its openings are larger than the stencil's. */
function placePrints(prints: readonly Traits[], copper: Traits, films: readonly Film[], side: Side): void {
  const openMm2 = ({ surfacePads }: Traits): number =>
    surfacePads.items.reduce((sum, { shape }) => sum + areaOf(shape), 0);
  const opensHoles = ({ pads, surfacePads }: Traits): boolean => surfacePads.items.length < pads.items.length;
  const couldBe = (kind: string) => (print: Traits) =>
    !print.film.claim || (print.film.claim.kind === kind && !print.film.claim.side);
  const masks = prints.filter(couldBe("mask"));
  const mask = bestBy(masks, (print) => Number(opensHoles(print)) * 1e6 + openMm2(print) - print.ringedShare);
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
