import { type Box, containsPoint, mergeBoxes, roundToMicron, type Shape } from "@firstpass/geometry";
import fc from "fast-check";
import { expect } from "vitest";
import type { Graphic } from "../gerber/artwork.ts";
import { InputError } from "../input.ts";

/** Whether the graphics, composed in order, leave material at the point. */
export function isDark(graphics: readonly Graphic[], x: number, y: number): boolean {
  const last = graphics.findLast(({ shape }) => containsPoint(shape, { x, y }));
  return last !== undefined && !last.clear;
}

/** Left, bottom, right and top, to the micron. */
export function extentOf(...items: readonly ({ readonly shape: Shape } | undefined)[]): number[] {
  const box: Box = mergeBoxes(items.flatMap((item) => item?.shape.box ?? []));
  return [box.minX, box.minY, box.maxX, box.maxY].map(roundToMicron);
}

const AWKWARD = [
  "",
  "0",
  "-1",
  "99999999999999999999",
  "1e999",
  ".",
  "-",
  "NaN",
  "\n",
  "\0",
  "__proto__",
  "constructor",
];

/** The sample with a few of its words dropped, doubled, swapped or replaced, and perhaps cut short. */
export function damaged(sample: string): fc.Arbitrary<string> {
  const tokens = sample.match(/[\d.]+|[A-Za-z_]+|[\s\S]/g) ?? [];
  const edit = fc.record({
    at: fc.nat(tokens.length - 1),
    by: fc.oneof(fc.constantFrom(...AWKWARD), fc.constantFrom(...tokens), fc.string({ unit: "binary", maxLength: 3 })),
  });
  const edits = fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 });
  return fc.tuple(edits, fc.noBias(fc.nat(5 * tokens.length))).map(([changes, length]) => {
    const changed = [...tokens];
    for (const { at, by } of changes) changed[at] = by;
    return changed.slice(0, length).join("");
  });
}

/** Passes if reading gives shapes with finite coordinates, or an InputError. */
export async function expectShapesOrRefusal(read: () => readonly Shape[] | Promise<readonly Shape[]>): Promise<void> {
  let shapes: readonly Shape[];
  try {
    shapes = await read();
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  expect(shapes.filter(({ box }) => !Object.values(box).every(Number.isFinite))).toEqual([]);
}
