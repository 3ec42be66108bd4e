import type { LayerId } from "@firstpass/board";
import type { Side } from "@firstpass/formats";
import type { Wording } from "@firstpass/text";
import type { Scene } from "../scene/scene.ts";
import { paintArtwork } from "./artwork.ts";
import { FIGURE_EM, type Figure, figureOf, type Room } from "./figure.ts";
import { drawMarkers, type Marker } from "./markers.ts";
import type { Palette } from "./palette.ts";
import { scaleBar } from "./scale-bar.ts";

export interface PictureOptions {
  readonly side: Side;
  readonly room: Room;
  readonly palette: Palette;
  /** From 0 to 1. Less makes a smaller file. */
  readonly detail: number;
  /** Makes it a drawing, with a margin for the markers' labels and a scale. */
  readonly annotations?: { readonly markers: readonly Marker[]; readonly wording: Wording };
}

const ANNOTATED_MARGIN_MM = 6;

/** One side of the board as it will look. The bottom is seen from below. */
export function boardPicture(scene: Scene, options: PictureOptions): Figure | undefined {
  const { side, room, palette, detail, annotations } = options;
  if (!scene.box) return undefined;
  const layers: LayerId[] = [`copper-${side}`, `mask-${side}`, `silk-${side}`, "drill"];
  const view = { marginMm: annotations ? ANNOTATED_MARGIN_MM : 0.5, mirrored: side === "bottom" };
  return figureOf(scene.box, room, view, (frame) => {
    const artwork = paintArtwork(scene, frame, { layers, palette, fineness: detail, isTrimmed: true });
    if (!annotations) return [artwork];
    const scaleEnd = { x: frame.width - 2.4 * FIGURE_EM, y: frame.height - 0.4 * FIGURE_EM };
    return [
      artwork,
      scaleBar(frame, scaleEnd, 0.9 * FIGURE_EM, annotations.wording),
      drawMarkers(annotations.markers, frame, FIGURE_EM),
    ];
  });
}
