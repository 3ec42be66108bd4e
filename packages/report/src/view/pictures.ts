import { SIDES, type Side } from "@firstpass/formats";
import { type Box, boxAround, boxesOverlap, boxHeight, boxWidth } from "@firstpass/geometry";
import { type Text, text } from "@firstpass/text";
import { boardPicture } from "../drawing/board-picture.ts";
import type { Figure, Room } from "../drawing/figure.ts";
import type { Marker } from "../drawing/markers.ts";
import { boardPalette, type Palette } from "../drawing/palette.ts";
import { spotOf } from "../drawing/spot.ts";
import { findLayer, isOnFirstBoard, OVERHANG_MM, type Scene } from "../scene/scene.ts";
import type { Edition } from "./edition.ts";
import { byImportance } from "./entries.ts";
import { type Layout, TEXT_WIDTH_MM } from "./layout.ts";

export interface Drawing {
  readonly caption: Text;
  readonly figure: Figure;
}

const MOST_MARKERS_PER_SIDE = 50;
/** A small picture needs less than the print's full resolution. */
const THUMBNAIL_DETAIL = 0.6;
const HALF_WIDTH_MM = TEXT_WIDTH_MM / 2 - 1;
const HALF_PAGE_MM = 103;
const WHOLE_PAGE_MM = 180;
/** A board whose longer side is over this is given a page for each side, where that shows it larger. */
const LARGE_BOARD_MM = 120;

export function paletteOf({ report }: Edition): Palette {
  return boardPalette({ ...report.assumedOrder, ...report.order });
}

/** The side that has the parts. */
export function thumbnail(edition: Edition, scene: Scene, room: Room, detail = 1): Figure | undefined {
  const { placementsTop, placementsBottom } = edition.report.quote;
  const side = placementsTop === 0 && placementsBottom > 0 ? "bottom" : "top";
  const box = scene.firstBoard ?? scene.box;
  return (
    box && boardPicture(scene, { box, side, room, palette: paletteOf(edition), detail: detail * THUMBNAIL_DETAIL })
  );
}

/**
 * Each side that has artwork, with a marker on the worst place of each finding that has a close-up.
 * A panel is shown as one of its boards, large, and then whole.
 */
export function drawings(layout: Layout): Drawing[] {
  const { scene, edition } = layout;
  const { box, firstBoard } = scene;
  if (!box) return [];
  const markers = markersOf(layout);
  const hasArtwork = (side: Side): boolean =>
    markers.some((marker) => marker.side === side) ||
    scene.layers.some(({ id, shapes }) => id.endsWith(side) && shapes.length > 0);
  const sidesOf = (shown: Box, room: Room, own: readonly SidedMarker[], detail: number): Drawing[] =>
    SIDES.filter(hasArtwork).map((side) => {
      const onSide = own.filter((marker) => marker.side === side).slice(0, MOST_MARKERS_PER_SIDE);
      const annotations = { markers: onSide, wording: edition.wording };
      const view = captionOf(scene, side);
      return {
        caption: firstBoard && shown === box ? text("Whole panel: {view}", { view }) : view,
        figure: boardPicture(scene, { box: shown, side, room, palette: paletteOf(edition), detail, annotations }),
      };
    });
  if (!firstBoard) return sidesOf(box, roomFor(box), markers, layout.detail);
  const onBoard = markers.filter(({ at }) => isOnFirstBoard(scene, at));
  const elsewhere = markers.filter((marker) => !onBoard.includes(marker));
  return [
    ...sidesOf(firstBoard, roomFor(firstBoard), onBoard, layout.detail),
    ...sidesOf(box, { widthMm: HALF_WIDTH_MM, heightMm: HALF_PAGE_MM }, elsewhere, layout.detail * THUMBNAIL_DETAIL),
  ];
}

function captionOf(scene: Scene, side: Side): Text {
  const view = side === "top" ? text("Top side") : text("Bottom side, seen from below");
  return findLayer(scene, `mask-${side}`) ? view : text("{view} (no solder mask was sent)", { view });
}

/** Tall boards stand side by side; others one above the other, or if large on a page each. */
function roomFor(box: Box): Room {
  const [widthMm, heightMm] = [boxWidth(box), boxHeight(box)];
  const isLarge = Math.max(widthMm, heightMm) > LARGE_BOARD_MM;
  if (heightMm > (isLarge ? 1.6 : 1.1) * widthMm) return { widthMm: HALF_WIDTH_MM, heightMm: WHOLE_PAGE_MM };
  return { widthMm: TEXT_WIDTH_MM, heightMm: isLarge && heightMm > 0.7 * widthMm ? WHOLE_PAGE_MM : HALF_PAGE_MM };
}

type SidedMarker = Marker & { readonly side: Side };

function markersOf({ scene, pictured }: Layout): SidedMarker[] {
  return byImportance([...pictured]).flatMap(({ label, category, anchor, worst }) => {
    const spot = spotOf(scene, worst);
    const isOnDrawing = spot && scene.box && boxesOverlap(scene.box, boxAround(spot.at), OVERHANG_MM);
    return isOnDrawing ? [{ label, category, anchor, at: spot.at, side: spot.side }] : [];
  });
}
