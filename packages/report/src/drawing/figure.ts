import { type Box, boxHeight, boxWidth, growBox } from "@firstpass/geometry";
import { type Frame, frameAround } from "./frame.ts";
import { svgDocument } from "./svg.ts";

/** A drawing whose size on paper is known before it is drawn, so that pages can be laid out without it. */
export interface Figure {
  readonly widthMm: number;
  readonly heightMm: number;
  draw(): string;
}

/** The most paper that a figure may take. */
export interface Room {
  readonly widthMm: number;
  readonly heightMm: number;
}

export const UNITS_PER_PRINTED_MM = 25;
/** The size of a figure's lettering, in drawing units. */
export const FIGURE_EM = 2.5 * UNITS_PER_PRINTED_MM;

/** A figure of the box, as large as the room allows, with a margin of paper round it. */
export function figureOf(
  box: Box,
  room: Room,
  { marginMm = 1, mirrored = false },
  paint: (frame: Frame) => readonly string[],
): Figure {
  const scale = Math.min(
    (room.widthMm - 2 * marginMm) / (boxWidth(box) || 1),
    (room.heightMm - 2 * marginMm) / (boxHeight(box) || 1),
  );
  const widthMm = Math.ceil(boxWidth(box) * scale + 2 * marginMm - 0.01);
  const heightMm = Math.ceil(boxHeight(box) * scale + 2 * marginMm - 0.01);
  const shown = growBox(box, marginMm / scale);
  const frame = frameAround(shown, widthMm * UNITS_PER_PRINTED_MM, heightMm * UNITS_PER_PRINTED_MM, mirrored);
  return { widthMm, heightMm, draw: () => svgDocument(frame, ...paint(frame)) };
}
