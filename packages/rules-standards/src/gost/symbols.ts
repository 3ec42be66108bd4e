import type { Mark } from "@firstpass/checks";
import { arcPath, type Path, type Point, roundToMicron, stroke } from "@firstpass/geometry";
import { type Text, text } from "@firstpass/text";

export interface HoleSymbol {
  readonly name: Text | string;
  draw(at: Point, sizeMm: number): Mark[];
}

/** Pen strokes, as x and y in turn, in a square from -1 to 1. */
type Glyph = readonly Path[];

const CIRCLE: Glyph = [arcPath({ x: 0, y: 0 }, 1, 0, 2 * Math.PI, 0.03)];
const SQUARE: Glyph = [[-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9, -0.9, -0.9]];
const DIAMOND: Glyph = [[-1, 0, 0, -1, 1, 0, 0, 1, -1, 0]];
const TRIANGLE: Glyph = [[-1, -0.7, 1, -0.7, 0, 1, -1, -0.7]];
const PLUS: Glyph = [
  [-1, 0, 1, 0],
  [0, -1, 0, 1],
];
const SALTIRE: Glyph = [
  [-0.8, -0.8, 0.8, 0.8],
  [-0.8, 0.8, 0.8, -0.8],
];
const PEN_IN_SIZES = 0.12;

const GLYPHS: readonly (readonly [Text, Glyph])[] = [
  [text("Upright cross"), PLUS],
  [text("Circle"), CIRCLE],
  [text("Square"), SQUARE],
  [text("Triangle"), TRIANGLE],
  [text("Diamond"), DIAMOND],
  [text("Diagonal cross"), SALTIRE],
  [text("Circle with an upright cross"), [...CIRCLE, ...PLUS]],
  [text("Square with a diagonal cross"), [...SQUARE, ...SALTIRE]],
  [text("Circle with a diagonal cross"), [...CIRCLE, ...SALTIRE]],
  [text("Square with an upright cross"), [...SQUARE, ...PLUS]],
  [text("Diamond with an upright cross"), [...DIAMOND, ...PLUS]],
  [text("Star"), [...PLUS, ...SALTIRE]],
];

/** The symbol for the nth kind of hole. When the shapes run out, it is a number. */
export function holeSymbol(index: number): HoleSymbol {
  const [name, glyph] = GLYPHS[index] ?? [];
  if (!name || !glyph)
    return { name: `${index + 1}`, draw: ({ x, y }) => [{ kind: "label", at: { x, y }, text: `${index + 1}` }] };
  return {
    name,
    draw: ({ x, y }, sizeMm) =>
      glyph.map((path) => {
        const placed = path.map((unit, at) => roundToMicron((at % 2 ? y : x) + (unit * sizeMm) / 2));
        return { kind: "fault", shape: stroke(placed, PEN_IN_SIZES * sizeMm) };
      }),
  };
}
