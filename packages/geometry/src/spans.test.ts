import fc from "fast-check";
import { expect, test } from "vitest";
import {
  area,
  circle,
  containsPoint,
  coveredSpans,
  depthIn,
  haloOf,
  pathLength,
  pointAlong,
  rectangle,
  stroke,
  verticesOf,
} from "./index.ts";

test("joins overlapping shapes and leaves out an area's holes", () => {
  const frame = area([
    [1, -2, 5, -2, 5, 2, 1, 2],
    [2, -1, 3, -1, 3, 1, 2, 1],
  ]);
  const spans = coveredSpans([0, 0, 10, 0], [frame, circle({ x: 5, y: 0 }, 2)]);
  expect(spans.map(({ startMm, endMm }) => [startMm.toFixed(3), endMm.toFixed(3)])).toEqual([
    ["1.000", "2.000"],
    ["3.000", "6.000"],
  ]);
});

test("agrees with containsPoint along any path", () => {
  const path = fc.array(
    fc.integer({ min: -50, max: 50 }).map((tenths) => tenths / 10),
    { minLength: 6, maxLength: 6 },
  );
  const agrees = (probe: number[], line: number[], corners: number[]): void => {
    const shapes = [stroke(line, 1.3), area([corners])];
    const spans = coveredSpans(probe, shapes);
    for (let alongMm = 0.013; alongMm < pathLength(probe); alongMm += 0.37) {
      const { point } = pointAlong(probe, alongMm);
      if (shapes.some((shape) => Math.abs(depthIn(shape, point)) < 0.003)) continue;
      const inSpan = spans.some(({ startMm, endMm }) => startMm <= alongMm && alongMm <= endMm);
      expect(inSpan).toBe(shapes.some((shape) => containsPoint(shape, point)));
    }
  };
  fc.assert(fc.property(path, path, path, agrees), { seed: 4, numRuns: 200 });
});

test("a halo stands clear of its shape all round", () => {
  const pad = rectangle({ x: 3, y: 4 }, 2, 1, 30);
  for (const corner of verticesOf(haloOf(pad, 0.1))) expect(depthIn(pad, corner)).toBeCloseTo(-0.1, 6);
});
