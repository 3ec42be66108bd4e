import type { Mark } from "@firstpass/checks";
import {
  type Box,
  boxCentre,
  boxesOverlap,
  boxHeight,
  boxWidth,
  midpoint,
  type Point,
  pointDistance,
  type Shape,
} from "@firstpass/geometry";
import { formatLength, type Wording } from "@firstpass/text";
import { clamp, type Frame, toFrame } from "./frame.ts";
import { FAULT, GUIDE, INK, PAPER } from "./palette.ts";
import { dashData, edgeData, outlineData } from "./path-data.ts";
import { element, textElement, textWidth } from "./svg.ts";

/** A dimension shorter than this has no direction to point in. */
const NO_LENGTH_UNITS = 1;
/** One longer than this has room for its figure on the line. */
const LONG_DIMENSION_EM = 9;
const ROOMY_PART_EM = 6;

/** Draws over one picture. Every size follows from the type size, so that it is the same on paper at any scale. */
export class Annotator {
  readonly #frame: Frame;
  readonly #em: number;
  readonly #wording: Wording;
  readonly #taken: Plate[] = [];

  constructor(frame: Frame, fontSize: number, wording: Wording) {
    this.#frame = frame;
    this.#em = fontSize;
    this.#wording = wording;
  }

  marks(marks: readonly Mark[]): string {
    const frame = this.#frame;
    const shapesOf = (kind: Mark["kind"]): Shape[] =>
      marks
        .flatMap((mark) => (mark.kind === kind && "shape" in mark ? [mark.shape] : []))
        .filter((shape) => boxesOverlap(shape.box, frame.window));
    const [guides, faults] = [shapesOf("guide"), shapesOf("fault")];
    for (const fault of faults) this.#keepClearIfSmall(fault.box);
    const dimensions = marks.filter((mark) => mark.kind === "dimension");
    const labels = marks.filter((mark) => mark.kind === "label");
    return [
      this.#highlight(guides, dashData(guides, frame, 0.75 * this.#em), GUIDE, 0.07),
      this.#highlight(faults, edgeData(faults, frame), FAULT, 0.38),
      ...dimensions.map(({ from, to }) => this.#dimensionLine(from, to)),
      ...dimensions.map(({ from, to }) => this.#dimensionLabel(from, to)),
      ...labels.map(({ at, text }) => this.label(text, at)),
    ].join("");
  }

  /** Rings a spot that has no shape of its own, or one too small to see. */
  ring(at: Point): string {
    const { x, y } = toFrame(this.#frame, at);
    const circle = { cx: x, cy: y, r: this.#em * 1.5, fill: "none" };
    this.keepClear({ x, y, width: 3 * this.#em, height: 3 * this.#em });
    return this.#haloed("circle", circle, FAULT, this.#em * 0.14);
  }

  /** A name at a point of the board, moved aside if something is there already. */
  label(words: string, at: Point): string {
    const { x, y } = toFrame(this.#frame, at);
    const places = [0, -1, 1, -2, 2, -3, 3, -4, 4].map((step) => ({ x, y: y + step * 1.45 * this.#em }));
    return this.plate(words, places, PAPER, INK);
  }

  /** A part's name: on it if it is large, else beside it, where it hides nothing that matters. */
  name(ref: string, box: Box): string {
    const { x, y, width, height } = this.#plateOf(box);
    if (Math.min(width, height) > ROOMY_PART_EM * this.#em) return this.label(ref, boxCentre(box));
    const above = height / 2 + this.#em;
    const beside = (width + textWidth(ref, this.#em)) / 2 + 0.7 * this.#em;
    const places = [
      { x, y: y - above },
      { x, y: y + above },
      { x: x + beside, y },
      { x: x - beside, y },
    ];
    return this.plate(ref, places, PAPER, INK);
  }

  /** Words on a plate, at the first of the places (in drawing units) that is free. */
  plate(words: string, places: readonly Point[], fill: string, colour: string): string {
    const em = this.#em;
    const width = textWidth(words, em) + 0.7 * em;
    const height = 1.35 * em;
    const plates = places.map(({ x, y }) => ({
      x: clamp(x, width / 2, this.#frame.width - width / 2),
      y: clamp(y, height / 2, this.#frame.height - height / 2),
      width,
      height,
    }));
    const plate = plates.find((one) => !this.#taken.some((other) => overlap(one, other))) ?? (plates[0] as Plate);
    this.keepClear(plate);
    const edge = { stroke: fill === PAPER ? INK : PAPER, "stroke-width": em * 0.04 };
    const type = { "font-size": em, "font-weight": 600, "text-anchor": "middle", fill: colour };
    return (
      element("rect", { x: plate.x - width / 2, y: plate.y - height / 2, width, height, rx: em / 6, fill, ...edge }) +
      textElement(words, { x: plate.x, y: plate.y + 0.35 * em, ...type })
    );
  }

  keepClear(plate: Plate): void {
    this.#taken.push(plate);
  }

  /** True if the shape would be too small to notice. */
  isSpeck({ box }: Shape): boolean {
    return Math.max(boxWidth(box), boxHeight(box)) * this.#frame.unitsPerMm < 2 * this.#em;
  }

  #plateOf(box: Box): Plate {
    const { unitsPerMm } = this.#frame;
    return {
      ...toFrame(this.#frame, boxCentre(box)),
      width: boxWidth(box) * unitsPerMm,
      height: boxHeight(box) * unitsPerMm,
    };
  }

  /** A label may lie on a large fault, but would hide a small one. */
  #keepClearIfSmall(box: Box): void {
    const plate = this.#plateOf(box);
    if (Math.max(plate.width, plate.height) < ROOMY_PART_EM * this.#em) this.keepClear(plate);
  }

  #highlight(shapes: readonly Shape[], edges: string, colour: string, opacity: number): string {
    const fill = { fill: colour, "fill-opacity": opacity, "fill-rule": "evenodd" };
    const filled = shapes.filter((shape) => shape.kind === "area" || shape.radiusMm > 0);
    return [
      ...filled.map((shape) => element("path", { d: outlineData([shape], this.#frame), ...fill })),
      element("path", { d: edges, fill: "none", stroke: colour, "stroke-width": this.#em * 0.12 }),
    ].join("");
  }

  /** Arrows point outwards from a gap that has room for them, and inwards at one that has not. */
  #dimensionLine(fromMm: Point, toMm: Point): string {
    const em = this.#em;
    const { from, to, along, length } = this.#span(fromMm, toMm);
    if (length < NO_LENGTH_UNITS) return this.ring(fromMm);
    const inward = length < 2 * em ? 1 : -1;
    const moved = (point: Point, ahead: number, aside = 0): string =>
      `${Math.round(point.x + along.x * ahead - along.y * aside)} ${Math.round(point.y + along.y * ahead + along.x * aside)}`;
    const end = (tip: Point, sign: number): string =>
      `M${moved(tip, 0, -0.45 * em)}L${moved(tip, 0, 0.45 * em)}` +
      `M${moved(tip, 0)}L${moved(tip, sign * 0.6 * em, 0.17 * em)} ${moved(tip, sign * 0.6 * em, -0.17 * em)}z`;
    const tail = inward > 0 ? 1.3 * em : 0;
    const data = `M${moved(from, -tail)}L${moved(to, tail)}${end(from, -inward)}${end(to, inward)}`;
    const size = (share: number): number => Math.abs(share) * Math.min(length + 2 * tail, 4 * em) + 0.6 * em;
    this.keepClear({ ...midpoint(from, to), width: size(along.x), height: size(along.y) });
    return this.#haloed("path", { d: data, fill: INK }, INK, em * 0.065);
  }

  #dimensionLabel(fromMm: Point, toMm: Point): string {
    const em = this.#em;
    const { from, to, along, length } = this.#span(fromMm, toMm);
    const words = formatLength(pointDistance(fromMm, toMm), this.#wording);
    const middle = midpoint(from, to);
    if (length > LONG_DIMENSION_EM * em) return this.plate(words, [middle], INK, PAPER);
    const across = { x: along.y, y: -along.x };
    const reach = (Math.abs(across.x) * textWidth(words, em)) / 2 + 2.2 * em;
    const places = [1, -1, 1.7, -1.7, 2.4, -2.4].map((step) => ({
      x: middle.x + across.x * reach * step,
      y: middle.y + across.y * reach * step,
    }));
    return this.plate(words, places, INK, PAPER);
  }

  #span(fromMm: Point, toMm: Point): { from: Point; to: Point; along: Point; length: number } {
    const from = toFrame(this.#frame, fromMm);
    const to = toFrame(this.#frame, toMm);
    const length = pointDistance(from, to);
    const along = length > 0 ? { x: (to.x - from.x) / length, y: (to.y - from.y) / length } : { x: 1, y: 0 };
    return { from, to, along, length };
  }

  #haloed(name: string, geometry: Record<string, string | number>, colour: string, width: number): string {
    return (
      element(name, { ...geometry, stroke: PAPER, "stroke-width": width + this.#em * 0.12 }) +
      element(name, { ...geometry, stroke: colour, "stroke-width": width })
    );
  }
}

/** A rectangle by its middle, in drawing units. */
interface Plate extends Point {
  readonly width: number;
  readonly height: number;
}

function overlap(a: Plate, b: Plate): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}
