import { SIDES, type Side } from "@firstpass/formats";
import { boxHeight, boxWidth } from "@firstpass/geometry";
import { type Text, text } from "@firstpass/text";
import { boardPicture } from "../drawing/board-picture.ts";
import type { Figure, Room } from "../drawing/figure.ts";
import type { Marker } from "../drawing/markers.ts";
import { boardPalette, type Palette } from "../drawing/palette.ts";
import { spotOf } from "../drawing/spot.ts";
import { findLayer, type Scene } from "../scene/scene.ts";
import { checkAnchor } from "./checklist.ts";
import type { Edition } from "./edition.ts";
import { byImportance } from "./entries.ts";
import { type Layout, TEXT_WIDTH_MM } from "./layout.ts";

export interface Drawing {
  readonly caption: Text;
  readonly figure?: Figure;
}

const MOST_MARKERS_PER_SIDE = 45;
/** A small picture needs less than the print's full resolution. */
const THUMBNAIL_DETAIL = 0.6;
const HALF_PAGE_MM = 101;
const WHOLE_PAGE_MM = 200;
/** A board whose longer side is over this is given a page for each side, where that shows it larger. */
const LARGE_BOARD_MM = 120;

export function paletteOf({ report }: Edition): Palette {
  return boardPalette({ ...report.assumedOrder, ...report.order });
}

/** The side that has the parts. */
export function thumbnail(edition: Edition, scene: Scene, room: Room, detail = 1): Figure | undefined {
  const { placementsTop, placementsBottom } = edition.report.quote;
  const side = placementsTop === 0 && placementsBottom > 0 ? "bottom" : "top";
  return boardPicture(scene, { side, room, palette: paletteOf(edition), detail: detail * THUMBNAIL_DETAIL });
}

/** Each side that has artwork, with a marker on the worst place of each finding that the report shows. */
export function drawings(layout: Layout): Drawing[] {
  const { scene, edition, detail } = layout;
  const hasArtwork = (side: Side): boolean =>
    scene.layers.some(({ id, shapes }) => id.endsWith(side) && shapes.length > 0);
  const markers = markersOf(layout);
  return SIDES.filter((side) => scene.box && (hasArtwork(side) || markers.has(side))).map((side) => {
    const annotations = {
      markers: (markers.get(side) ?? []).slice(0, MOST_MARKERS_PER_SIDE),
      wording: edition.wording,
    };
    return {
      caption: captionOf(scene, side),
      figure: boardPicture(scene, { side, room: roomFor(scene), palette: paletteOf(edition), detail, annotations }),
    };
  });
}

function captionOf(scene: Scene, side: Side): Text {
  const view = side === "top" ? text("Top side") : text("Bottom side, seen from below");
  return findLayer(scene, `mask-${side}`) ? view : text("{view} (no solder mask was sent)", { view });
}

/** Tall boards stand side by side; others one above the other, or if large on a page each. */
function roomFor({ box }: Scene): Room {
  const [widthMm, heightMm] = box ? [boxWidth(box), boxHeight(box)] : [1, 1];
  const isLarge = Math.max(widthMm, heightMm) > LARGE_BOARD_MM;
  if (heightMm > (isLarge ? 2 : 1.2) * widthMm) return { widthMm: TEXT_WIDTH_MM / 2 - 1, heightMm: WHOLE_PAGE_MM };
  return { widthMm: TEXT_WIDTH_MM, heightMm: isLarge && heightMm > 0.7 * widthMm ? WHOLE_PAGE_MM : HALF_PAGE_MM };
}

function markersOf({ scene, pictured }: Layout): Map<Side, Marker[]> {
  const markers = byImportance([...pictured]).flatMap(({ label, category, check, worst }) => {
    const spot = spotOf(scene, worst);
    return spot ? [{ label, category, anchor: checkAnchor(check), at: spot.at, side: spot.side }] : [];
  });
  return Map.groupBy(markers, (marker) => marker.side);
}
