import type { Graphic } from "@firstpass/formats";
import {
  type Area,
  boxCentre,
  boxHeight,
  boxWidth,
  isDisc,
  type Path,
  type Point,
  type Shape,
  signedRingArea,
  toArea,
  verticesOf,
} from "@firstpass/geometry";

export type FileUnit = "mm" | "inch";

const FIRST_APERTURE = 10;

export function inUnit(lengthMm: number, unit: FileUnit): number {
  return unit === "mm" ? lengthMm : lengthMm / 25.4;
}

/** Plain RS-274X, with no attributes. */
export function writeGerber(graphics: readonly Graphic[], unit: FileUnit = "mm"): string {
  const size = (lengthMm: number): string => inUnit(lengthMm, unit).toFixed(6);
  const at = ({ x, y }: Point): string => `X${Math.round(inUnit(x, unit) * 1e6)}Y${Math.round(inUnit(y, unit) * 1e6)}`;
  const plot = (vertices: readonly Point[]): string =>
    vertices.map((vertex, index) => `${at(vertex)}D0${index ? 1 : 2}*`).join("\n");
  const apertures = new Map<string, number>();
  const body: string[] = [];
  let selected = 0;
  let clear = false;
  const select = (definition: string): void => {
    const code = apertures.get(definition) ?? FIRST_APERTURE + apertures.size;
    apertures.set(definition, code);
    if (code !== selected) body.push(`D${code}*`);
    selected = code;
  };

  for (const { shape, origin, clear: erases = false } of graphics) {
    if (erases !== clear) body.push(erases ? "%LPC*%" : "%LPD*%");
    clear = erases;
    if (origin === "flash") {
      select(apertureOf(shape, size));
      body.push(`${at(boxCentre(shape.box))}D03*`);
    } else if (shape.kind === "stroke") {
      select(`C,${size(2 * shape.radiusMm)}`);
      body.push(plot(verticesOf(isDisc(shape) ? [...shape.path, ...shape.path] : shape.path)));
    } else {
      body.push("G36*", plot(contourOf(shape)), "G37*");
    }
  }
  const definitions = [...apertures].map(([definition, code]) => {
    return definition.startsWith("4,")
      ? `%AMPAD${code}*\n${definition}*%\n%ADD${code}PAD${code}*%`
      : `%ADD${code}${definition}*%`;
  });
  const header = [
    "G04 Firstpass board generator*",
    "%FSLAX46Y46*%",
    unit === "mm" ? "%MOMM*%" : "%MOIN*%",
    "%LPD*%",
    "G01*",
  ];
  return `${[header, definitions, body, "M02*"].flat().join("\n")}\n`;
}

/** A standard aperture, or the outline primitive of a macro. */
function apertureOf(shape: Shape, size: (lengthMm: number) => string): string {
  const { box } = shape;
  const extent = `${size(boxWidth(box))}X${size(boxHeight(box))}`;
  if (isDisc(shape)) return `C,${size(boxWidth(box))}`;
  const outline = toArea(shape);
  if (shape.kind === "stroke" && Math.min(boxWidth(box), boxHeight(box)) < 2 * shape.radiusMm + 1e-9)
    return `O,${extent}`;
  const ring = outline.rings[0] as Path;
  const fillsBox = Math.abs(Math.abs(signedRingArea(ring)) - boxWidth(box) * boxHeight(box)) < 1e-9;
  if (fillsBox && outline.rings.length === 1) return `R,${extent}`;
  const centre = boxCentre(box);
  const vertices = contourOf(outline).map(({ x, y }) => `${size(x - centre.x + 1e-12)},${size(y - centre.y + 1e-12)}`);
  return `4,1,${vertices.length - 1},${vertices.join(",\n")},0`;
}

/** One closed contour, in which each hole is joined to the rest by a horizontal cut-in. */
function contourOf({ rings: [outer = [], ...holes] }: Area): Point[] {
  const isAnticlockwise = signedRingArea(outer) > 0;
  const loops = holes.map((hole) => {
    const vertices = signedRingArea(hole) > 0 === isAnticlockwise ? verticesOf(hole).reverse() : verticesOf(hole);
    const leftmost = vertices.reduce(
      (best, vertex, index) => (vertex.x < (vertices[best] as Point).x ? index : best),
      0,
    );
    return [...vertices.slice(leftmost), ...vertices.slice(0, leftmost + 1)];
  });
  loops.sort((a, b) => (a[0] as Point).x - (b[0] as Point).x);
  return loops.reduce(cutIn, verticesOf([...outer, ...outer.slice(0, 2)]));
}

function cutIn(contour: Point[], loop: readonly Point[]): Point[] {
  const { x, y } = loop[0] as Point;
  let nearest = { x: -Infinity, index: 0 };
  for (let index = 1; index < contour.length; index++) {
    const from = contour[index - 1] as Point;
    const to = contour[index] as Point;
    if (from.y > y === to.y > y) continue;
    const crossingX = from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x);
    if (crossingX <= x && crossingX > nearest.x) nearest = { x: crossingX, index };
  }
  const foot = { x: nearest.x, y };
  return contour.slice(0, nearest.index).concat(foot, loop, foot, contour.slice(nearest.index));
}
