import type { LayerId } from "@firstpass/board";
import {
  area,
  type Box,
  boxArea,
  boxContainsBox,
  boxesOverlap,
  cropRings,
  growBox,
  type Shape,
} from "@firstpass/geometry";
import { findLayer, holesOn, type Scene, type SceneLayer } from "../scene/scene.ts";
import { type Frame, regridded } from "./frame.ts";
import { PAPER, type Palette } from "./palette.ts";
import { dashData, mergePaths, outlineData } from "./path-data.ts";
import { element } from "./svg.ts";

export interface ArtworkStyle {
  /** From the laminate up. */
  readonly layers: readonly LayerId[];
  readonly palette: Palette;
  /** The grid that the artwork is rounded to, as a multiple of the frame's. A coarser one makes a smaller file. */
  readonly fineness: number;
  /** As the board is made: nothing is left outside its outline. */
  readonly isTrimmed?: boolean;
}

const EDGE_WIDTH_SHARE = 1 / 600;
const PASTE_OPACITY = 0.75;
/** Cropping leaves new edges, which must fall outside the picture. */
const CROP_MARGIN_UNITS = 20;

/** The board as it shows in the frame, with no geometry from outside it. */
export function paintArtwork(scene: Scene, outerFrame: Frame, style: ArtworkStyle): string {
  const { palette, fineness, isTrimmed } = style;
  const frame = regridded(outerFrame, fineness);
  const window = growBox(frame.window, CROP_MARGIN_UNITS / outerFrame.unitsPerMm);
  const laminate = outlineData(cropped(laminateOf(scene), window), frame);
  const trim = { style: `clip-path:path(evenodd,'${laminate || "M0 0"}') view-box` };
  const edgeWidth = frame.width * EDGE_WIDTH_SHARE;
  const edge = { fill: "none", stroke: palette.edge, "stroke-width": edgeWidth };

  // Where the copper is left out, the openings stand in for the lands.
  const copper = style.layers.find((id) => id.startsWith("copper"));

  const paintLayer = ({ id, shapes: all }: SceneLayer): string => {
    const shapes = cropped(id === "drill" ? holesOn(scene, copper) : all, window);
    if (id.startsWith("copper")) return paintShapes(shapes, frame, palette.copper);
    if (id.startsWith("silk")) return paintShapes(shapes, frame, palette.silk);
    if (id.startsWith("paste"))
      return element("g", { opacity: PASTE_OPACITY }, paintShapes(shapes, frame, palette.paste));
    if (id === "drill") {
      const rims = isTrimmed ? "" : element("path", { d: outlineData(shapes, frame), ...edge });
      return paintShapes(shapes, frame, PAPER) + rims;
    }
    // One sheet with the openings as holes in it. Untrimmed, an opening that runs off the board would be mask there.
    const sheet = { d: laminate + outlineData(shapes, frame), "fill-rule": "evenodd", ...trim };
    const lands = copper ? "" : paintShapes(shapes, frame, palette.copper);
    return lands + element("path", { ...sheet, fill: palette.mask, "fill-opacity": palette.maskOpacity });
  };

  const layers = style.layers.flatMap((id) => findLayer(scene, id) ?? []);
  const scores = dashData(findLayer(scene, "outline")?.shapes ?? [], frame, 16 * edgeWidth);
  return element(
    "g",
    { transform: `scale(${1 / fineness})` },
    element("path", { d: laminate, fill: palette.laminate, "fill-rule": "evenodd" }),
    element("g", isTrimmed ? trim : {}, ...layers.map(paintLayer)),
    scene.outline.length > 0 ? element("path", { d: laminate, ...edge }) : "",
    element("path", { d: scores, ...edge, stroke: isTrimmed ? palette.silk : palette.edge }),
  );
}

export function paintShapes(shapes: readonly Shape[], frame: Frame, colour: string): string {
  const { solid, pierced, lines } = mergePaths(shapes, frame);
  return [
    solid && element("path", { d: solid, fill: colour }),
    ...pierced.map((data) => element("path", { d: data, fill: colour, "fill-rule": "evenodd" })),
    ...lines.map(([width, data]) => element("path", { d: data, fill: "none", stroke: colour, "stroke-width": width })),
  ].join("");
}

/** The outline, or where there is none the artwork's extent. */
export function laminateOf({ outline, box }: Scene): readonly Shape[] {
  return outline.length > 0 || !box ? outline : [boxArea(box)];
}

export function countShapesIn(scene: Scene, id: LayerId, window: Box): number {
  const shapes = findLayer(scene, id)?.shapes ?? [];
  return shapes.reduce((count, shape) => count + Number(boxesOverlap(shape.box, window)), 0);
}

export function cropped(shapes: readonly Shape[], window: Box): Shape[] {
  return shapes
    .filter((shape) => boxesOverlap(shape.box, window))
    .map((shape) =>
      shape.kind === "stroke" || boxContainsBox(window, shape.box) ? shape : area(cropRings(shape, window)),
    );
}
