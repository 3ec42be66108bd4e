import type { Category } from "@firstpass/checks";
import type { Point } from "@firstpass/geometry";
import { overlap, type Plate } from "./annotations.ts";
import { type Frame, toFrame } from "./frame.ts";
import { CATEGORY_COLOURS, INK, PAPER } from "./palette.ts";
import { element, textElement, textWidth } from "./svg.ts";

export interface Marker {
  readonly label: string;
  readonly category: Category;
  readonly at: Point;
  /** The id of the entry that it links to. */
  readonly anchor: string;
}

const DIRECTIONS = 12;
const REACHES_EM = [2.2, 3.4, 4.8, 6.4, 8.2, 10.5, 13];

/** A dot on each spot, and a leader to its label, placed where it hides no other. The first get the best places. */
export function drawMarkers(markers: readonly Marker[], frame: Frame, em: number): string {
  const dots = markers.map((marker) => ({ ...toFrame(frame, marker.at), width: 0.8 * em, height: 0.8 * em }));
  const taken: Plate[] = [...dots];
  const placed = markers.map((marker, index) => {
    const dot = dots[index] as Plate;
    const places = placesAround(dot, textWidth(marker.label, em) + 0.9 * em, em).filter((place) => fits(place, frame));
    const plate = places.find((place) => !taken.some((other) => overlap(place, other))) ?? places[0] ?? dot;
    taken.push(plate);
    return { marker, dot, plate };
  });
  const leaders = placed.map(({ dot, plate }) => `M${wholePoint(dot)}L${wholePoint(plate)}`).join("");
  return [
    element("path", { d: leaders, stroke: PAPER, "stroke-width": em * 0.2 }),
    element("path", { d: leaders, stroke: INK, "stroke-width": em * 0.08 }),
    ...placed.toReversed().map(({ marker, dot, plate }) => drawMarker(marker, dot, plate, em)),
  ].join("");
}

function drawMarker({ label, category, anchor }: Marker, dot: Point, plate: Plate, em: number): string {
  const { fill, text } = CATEGORY_COLOURS[category];
  const paint = { fill, stroke: text, "stroke-width": em * 0.08 };
  const width = plate.width - 0.25 * em;
  const height = plate.height - 0.25 * em;
  const type = { "font-size": em, "font-weight": 600, "text-anchor": "middle", fill: text };
  return (
    element("circle", { cx: dot.x, cy: dot.y, r: em * 0.27, ...paint }) +
    element(
      "a",
      { href: `#${anchor}` },
      element("rect", { x: plate.x - width / 2, y: plate.y - height / 2, width, height, rx: em / 5, ...paint }),
      textElement(label, { x: plate.x, y: plate.y + 0.35 * em, ...type }),
    )
  );
}

function placesAround({ x, y }: Point, width: number, em: number): Plate[] {
  return REACHES_EM.flatMap((reach) =>
    Array.from({ length: DIRECTIONS }, (_, step) => {
      const angleRad = ((step * 5 - 2) * 2 * Math.PI) / DIRECTIONS;
      return {
        x: x + reach * em * Math.cos(angleRad),
        y: y + reach * em * Math.sin(angleRad),
        width,
        height: 1.6 * em,
      };
    }),
  );
}

function fits({ x, y, width, height }: Plate, frame: Frame): boolean {
  return x >= width / 2 && y >= height / 2 && x <= frame.width - width / 2 && y <= frame.height - height / 2;
}

function wholePoint({ x, y }: Point): string {
  return `${Math.round(x)} ${Math.round(y)}`;
}
