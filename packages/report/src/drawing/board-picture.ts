import type { LayerId } from "@firstpass/board";
import type { Side } from "@firstpass/formats";
import { type Box, boxArea, growBox, intersect } from "@firstpass/geometry";
import type { Wording } from "@firstpass/text";
import type { Scene } from "../scene/scene.ts";
import { laminateOf, paintArtwork } from "./artwork.ts";
import { FIGURE_EM, type Figure, figureOf, type Room, UNITS_PER_PRINTED_MM } from "./figure.ts";
import { drawMarkers, MARKER_MARGIN_EM, type Marker } from "./markers.ts";
import type { Palette } from "./palette.ts";
import { scaleBar } from "./scale-bar.ts";

export interface PictureOptions {
  /** The part of the board to show. */
  readonly box: Box;
  readonly side: Side;
  readonly room: Room;
  readonly palette: Palette;
  /** From 0 to 1. Less makes a smaller file. */
  readonly detail: number;
  /** Makes it a drawing, with a margin for the markers' labels and a scale. */
  readonly annotations?: { readonly markers: readonly Marker[]; readonly wording: Wording };
}

const ANNOTATED_MARGIN_MM = (MARKER_MARGIN_EM * FIGURE_EM) / UNITS_PER_PRINTED_MM;

/** One side of the board as it will look. The bottom is seen from below. */
export function boardPicture(scene: Scene, options: PictureOptions): Figure {
  const { box, side, room, palette, detail, annotations } = options;

  const layers: LayerId[] = [`copper-${side}`, `mask-${side}`, `silk-${side}`, "drill"];
  const view = { marginMm: annotations ? ANNOTATED_MARGIN_MM : 0.5, mirrored: side === "bottom" };
  return figureOf(box, room, view, (frame) => {
    const artwork = paintArtwork(within(scene, box), frame, { layers, palette, fineness: detail, isTrimmed: true });
    if (!annotations) return [artwork];
    const scaleEnd = { x: frame.width - MARKER_MARGIN_EM * FIGURE_EM, y: frame.height - 0.4 * FIGURE_EM };
    return [
      artwork,
      scaleBar(frame, scaleEnd, 0.9 * FIGURE_EM, annotations.wording),
      drawMarkers(annotations.markers, frame, FIGURE_EM),
    ];
  });
}

/** A board cut out of its panel, so that its neighbours do not run into the margin. */
function within(scene: Scene, box: Box): Scene {
  return box === scene.box ? scene : { ...scene, outline: intersect(laminateOf(scene), [boxArea(growBox(box, 0.5))]) };
}
