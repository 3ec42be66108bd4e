import { circle, type Point, rectangle, rotation, type Shape, subtract, transformShape } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { type DrawingBudget, plausibleMm } from "../drawing-budget.ts";
import { excerpt, Refusal } from "../refusal.ts";
import { fillContour } from "./contour.ts";
import { expose } from "./exposure.ts";
import { evaluate } from "./expression.ts";
import { annulus, buttLine, cross, regularPolygon } from "./pad-shapes.ts";

/** A primitive's values, counted from the one after its code. Those left out are zero. */
interface Values {
  number(index: number): number;
  mm(index: number): number;
  point(index: number): Point;
  readonly count: number;
}

interface Primitive {
  readonly shapes: readonly Shape[];
  readonly rotationDeg: number;
  /** Moirés and thermals have no exposure. */
  readonly alwaysDark?: boolean;
}

const MOST_MOIRE_RINGS = 100;

const PRIMITIVES: Readonly<Record<number, (values: Values) => Primitive>> = {
  1: ({ number, mm, point }) => ({ shapes: [circle(point(2), Math.abs(mm(1)))], rotationDeg: number(4) }),
  2: vectorLine,
  20: vectorLine,
  21: ({ number, mm, point }) => ({ shapes: [rectangle(point(3), mm(1), mm(2))], rotationDeg: number(5) }),
  22: ({ number, mm }) => ({
    shapes: [rectangle({ x: mm(3) + mm(1) / 2, y: mm(4) + mm(2) / 2 }, mm(1), mm(2))],
    rotationDeg: number(5),
  }),
  4: outline,
  5: ({ number, mm, point }) => ({ shapes: [regularPolygon(point(2), mm(4), number(1))], rotationDeg: number(5) }),
  6: moire,
  7: ({ number, mm, point }) => ({
    shapes: subtract(annulus(point(0), mm(2), mm(3)), cross(point(0), 2 * mm(2), mm(4))),
    rotationDeg: number(5),
    alwaysDark: true,
  }),
};

/** Runs a macro's statements with an aperture's parameters, and finishes the result into one shape. */
export function macroShape(
  statements: readonly string[],
  parameters: readonly number[],
  mmPerUnit: number,
  budget: DrawingBudget,
): Shape | undefined {
  const variables = new Map(parameters.map((value, index) => [index + 1, value]));
  const pieces: { shape: Shape; clear: boolean }[] = [];
  let inComment = false;
  for (const statement of statements) {
    const compact = statement.replace(/\s/g, "");
    // An asterisk in a comment's words does not end the comment.
    inComment = /^\s*0(?![\d.])/.test(statement) || (inComment && !/^(?:\d+,|\$\d+=)/.test(compact));
    if (inComment) continue;
    const [, variable, expression] = /^\$(\d+)=(.*)$/.exec(compact) ?? [];
    if (expression !== undefined) {
      variables.set(Number(variable), evaluate(expression, variables));
      continue;
    }
    const [code = 0, ...numbers] = compact.split(",").map((field) => evaluate(field, variables));
    if (code === 0) continue;
    const draw = PRIMITIVES[code];
    if (!draw) {
      throw new Refusal(text("The macro primitive “{primitive}” is not known.", { primitive: excerpt(compact) }));
    }
    const { shapes, rotationDeg, alwaysDark } = draw(valuesOf(numbers, mmPerUnit));
    for (const shape of shapes) {
      budget.spendOn(shape);
      // A primitive turns about the macro's origin, not about its own centre.
      pieces.push({ shape: transformShape(shape, rotation(rotationDeg)), clear: !alwaysDark && numbers[0] === 0 });
    }
  }
  return expose(pieces);
}

function valuesOf(numbers: readonly number[], mmPerUnit: number): Values {
  const number = (index: number): number => numbers[index] ?? 0;
  const mm = (index: number): number => plausibleMm(number(index) * mmPerUnit);
  return { number, mm, point: (index) => ({ x: mm(index), y: mm(index + 1) }), count: numbers.length };
}

function vectorLine({ number, mm, point }: Values): Primitive {
  return { shapes: [buttLine(point(2), point(4), mm(1))], rotationDeg: number(6) };
}

function outline({ number, mm, count }: Values): Primitive {
  // Some CAD counts the repeated first vertex and some does not, so the values present decide.
  const vertices = Math.min(Math.floor(number(1)) + 1, Math.floor((count - 2) / 2));
  const filled = fillContour(Array.from({ length: 2 * Math.max(0, vertices) }, (_, index) => mm(2 + index)));
  return { shapes: filled ? [filled] : [], rotationDeg: count % 2 === 1 ? number(count - 1) : 0 };
}

function moire({ number, mm, point }: Values): Primitive {
  const shapes: Shape[] = cross(point(0), mm(7), mm(6));
  for (let ring = 0; ring < Math.min(number(5), MOST_MOIRE_RINGS); ring++) {
    const outerMm = mm(2) - 2 * ring * (mm(3) + mm(4));
    if (outerMm > 0) shapes.push(...annulus(point(0), outerMm, outerMm - 2 * mm(3)));
  }
  return { shapes, rotationDeg: number(8), alwaysDark: true };
}
