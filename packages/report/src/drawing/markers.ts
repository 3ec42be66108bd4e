import type { Category } from "@firstpass/checks";
import { type Point, pointDistance } from "@firstpass/geometry";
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

interface Callout {
  readonly marker: Marker;
  readonly dot: Point;
  slot: Point;
}

/** The margin that the labels need round the board, with a line under them for the scale. */
export const MARKER_MARGIN_EM = 4;
const SLOT_EM = { width: 3.4, height: 1.7 };
const PLATE_HEIGHT_EM = 1.35;

/**
 * A dot on each spot, with a leader to its label in the margin, where it hides nothing and is easily found.
 * If the margin fills, the last markers are left out.
 */
export function drawMarkers(markers: readonly Marker[], frame: Frame, em: number): string {
  const free = new Set(slotsRound(frame, em));
  const callouts = markers.slice(0, free.size).map((marker): Callout => {
    const dot = toFrame(frame, marker.at);
    const slot = [...free].reduce((best, next) => (pointDistance(next, dot) < pointDistance(best, dot) ? next : best));
    free.delete(slot);
    return { marker, dot, slot };
  });
  uncross(callouts);
  const leaders = callouts.map(({ dot, slot }) => `M${wholePoint(dot)}L${wholePoint(slot)}`).join("");
  return [
    element("path", { d: leaders, stroke: PAPER, "stroke-width": em * 0.24 }),
    element("path", { d: leaders, stroke: INK, "stroke-width": em * 0.1 }),
    ...callouts.toReversed().map((callout) => drawCallout(callout, em)),
  ].join("");
}

function slotsRound({ width, height }: Frame, em: number): Point[] {
  const margin = MARKER_MARGIN_EM * em;
  const along = (length: number, step: number): number[] => {
    const count = Math.floor((length - 2 * margin) / step) + 1;
    return Array.from({ length: count }, (_, index) => length / 2 + (index - (count - 1) / 2) * step);
  };
  const [row, column] = [margin - 1.4 * em, margin / 2];
  return [
    ...along(width, SLOT_EM.width * em).flatMap((x) => [row, height - row].map((y) => ({ x, y }))),
    ...along(height, SLOT_EM.height * em)
      .slice(1, -1)
      .flatMap((y) => [column, width - column].map((x) => ({ x, y }))),
  ];
}

/** Two leaders that cross are shorter with their labels swapped, so swap until none gains by it. */
function uncross(callouts: readonly Callout[]): void {
  const gain = (a: Callout, b: Callout): number =>
    pointDistance(a.dot, a.slot) +
    pointDistance(b.dot, b.slot) -
    pointDistance(a.dot, b.slot) -
    pointDistance(b.dot, a.slot);
  for (let hasSwapped = true; hasSwapped; ) {
    hasSwapped = false;
    for (const first of callouts) {
      const second = callouts.find((other) => gain(first, other) > 1);
      if (!second) continue;
      [first.slot, second.slot] = [second.slot, first.slot];
      hasSwapped = true;
    }
  }
}

function drawCallout({ marker: { label, category, anchor }, dot, slot }: Callout, em: number): string {
  const { fill, text } = CATEGORY_COLOURS[category];
  const width = textWidth(label, em) + 0.45 * em;
  const height = PLATE_HEIGHT_EM * em;
  const plate = { x: slot.x - width / 2, y: slot.y - height / 2, width, height, rx: em / 5 };
  const type = { "font-size": em, "font-weight": 600, "text-anchor": "middle", fill: text };
  return (
    element("circle", { cx: dot.x, cy: dot.y, r: em * 0.46, fill: PAPER }) +
    element("circle", { cx: dot.x, cy: dot.y, r: em * 0.32, fill, stroke: INK, "stroke-width": em * 0.08 }) +
    element(
      "a",
      { href: `#${anchor}` },
      element("rect", { ...plate, fill, stroke: INK, "stroke-width": em * 0.05 }),
      textElement(label, { x: slot.x, y: slot.y + 0.35 * em, ...type }),
    )
  );
}

function wholePoint({ x, y }: Point): string {
  return `${Math.round(x)} ${Math.round(y)}`;
}
