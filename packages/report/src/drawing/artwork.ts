import type { LayerId } from "@firstpass/board";
import { type Box, boxArea, boxContainsBox, boxesOverlap, cropPours, growBox, type Shape } from "@firstpass/geometry";
import { findLayer, type Scene } from "../scene/scene.ts";
import { type Frame, regridded } from "./frame.ts";
import type { Palette } from "./palette.ts";
import { mergePaths, outlineData } from "./path-data.ts";
import { element } from "./svg.ts";

export interface ArtworkStyle {
  /** From the laminate up. */
  readonly layers: readonly LayerId[];
  readonly palette: Palette;
  /** The grid that the artwork is rounded to, as a multiple of the frame's. A coarser one makes a smaller file. */
  readonly fineness: number;
}

const EDGE_WIDTH_SHARE = 1 / 600;
const PASTE_OPACITY = 0.75;
/** Cropping leaves new edges, which must fall outside the picture. */
const CROP_MARGIN_UNITS = 20;

/** The board as it shows in the frame, with no geometry from outside it. */
export function paintArtwork(scene: Scene, outerFrame: Frame, { layers, palette, fineness }: ArtworkStyle): string {
  const frame = regridded(outerFrame, fineness);
  const window = growBox(frame.window, CROP_MARGIN_UNITS / outerFrame.unitsPerMm);
  const laminate = outlineData(cropped(laminateOf(scene), window), frame);
  const edgeWidth = frame.width * EDGE_WIDTH_SHARE;
  const painted = layers.map((id) => {
    const shapes = cropped(findLayer(scene, id)?.shapes ?? [], window);
    if (id.startsWith("mask")) return findLayer(scene, id) ? paintMask(laminate, shapes, scene, frame, palette) : "";
    if (id.startsWith("copper")) return paintShapes(shapes, frame, palette.copper);
    if (id.startsWith("silk")) return paintShapes(shapes, frame, palette.silk);
    if (id === "drill") return paintShapes(shapes, frame, palette.hole);
    return element("g", { opacity: PASTE_OPACITY }, paintShapes(shapes, frame, palette.paste));
  });
  const scores = mergePaths(findLayer(scene, "outline")?.shapes ?? [], frame).lines.map(([, data]) => data);
  const edge = { fill: "none", stroke: palette.edge, "stroke-width": edgeWidth };
  return element(
    "g",
    { transform: `scale(${1 / fineness})` },
    element("path", { d: laminate, fill: palette.laminate, "fill-rule": "evenodd" }),
    ...painted,
    scene.outline.length > 0 ? element("path", { d: laminate, ...edge }) : "",
    element("path", { d: scores.join(""), ...edge, "stroke-dasharray": `${6 * edgeWidth} ${4 * edgeWidth}` }),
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

/** One sheet with the openings as holes in it. An opening that runs off the board would come out as mask there. */
function paintMask(laminate: string, openings: readonly Shape[], scene: Scene, frame: Frame, palette: Palette): string {
  const sheet = {
    d: laminate + outlineData(openings, frame),
    fill: palette.mask,
    "fill-opacity": palette.maskOpacity,
    "fill-rule": "evenodd",
    style: scene.outline.length > 0 ? `clip-path:path(evenodd,'${laminate}') view-box` : undefined,
  };
  return laminate && element("path", sheet);
}

function cropped(shapes: readonly Shape[], window: Box): Shape[] {
  return shapes
    .filter((shape) => boxesOverlap(shape.box, window))
    .flatMap((shape) => (boxContainsBox(window, shape.box) ? shape : cropPours([shape], window)));
}
