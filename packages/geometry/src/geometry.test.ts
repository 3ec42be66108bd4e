import fc from "fast-check";
import { expect, test } from "vitest";
import * as g from "./index.ts";

const origin = { x: 0, y: 0 };
const coordinate = fc.integer({ min: -3000, max: 3000 }).map((microns) => microns / 1000);
const size = fc.integer({ min: 100, max: 3000 }).map((microns) => microns / 1000);
const point = fc.record({ x: coordinate, y: coordinate });
const shape = fc.oneof(
  fc.tuple(point, size).map(([centre, diameter]) => g.circle(centre, diameter)),
  fc.tuple(point, point, size).map(([from, to, width]) => g.segment(from, to, width)),
  fc.tuple(point, size, size, fc.nat(359)).map(([centre, w, h, angle]) => g.rectangle(centre, w, h, angle)),
  fc
    .tuple(point, size, size, fc.nat(359))
    .map(([centre, w, h, angle]) => g.roundedRectangle(centre, w, h, 0.04, angle)),
);
const seeded = { seed: 7, numRuns: 200 };

function perforatedPour() {
  const holes = Array.from({ length: 100 }, (_, n) =>
    g.circle({ x: (n % 10) * 2 - 9, y: Math.floor(n / 10) * 2 - 9 }, 1),
  );
  return g.subtract([g.rectangle(origin, 22, 22)], holes)[0] as g.Area;
}

test("a gap is the distance by which one shape must grow to meet the other", () => {
  fc.assert(
    fc.property(shape, shape, (a, b) => {
      const gap = g.gapBetween(a, b) as g.Gap;
      expect(g.pointDistance(gap.from, gap.to)).toBeCloseTo(gap.distanceMm, 5);
      expect(g.intersect(g.offset([a], gap.distanceMm + 0.003), [b])).not.toEqual([]);
      if (gap.distanceMm > 0.003) expect(g.intersect(g.offset([a], gap.distanceMm - 0.003), [b])).toEqual([]);
      expect(g.touches(a, b)).toBe(gap.distanceMm < 1e-6);
    }),
    seeded,
  );
});

test("a transform followed by its inverse changes nothing", () => {
  fc.assert(
    fc.property(point, point, fc.nat(359), (at, shift, angle) => {
      const by = g.compose(g.scaling(-1, 1), g.rotation(angle), g.translation(shift.x, shift.y));
      expect(g.pointDistance(g.transformPoint(g.transformPoint(at, by), g.invert(by)), at)).toBeLessThan(1e-9);
    }),
    seeded,
  );
});

test("a pad in a pour's hole is clear of the pour, and one on its copper touches it", () => {
  const pour = perforatedPour();
  expect(g.gapBetween(pour, g.circle({ x: 1, y: 1 }, 0.6), 1)?.distanceMm).toBeCloseTo(0.2, 2);
  expect(g.touches(g.circle(origin, 0.1), pour)).toBe(true);
  expect(g.depthIn(pour, origin)).toBeCloseTo(Math.SQRT2 - 0.5, 2);
  expect(g.areaOf(pour)).toBeCloseTo(22 * 22 - 25 * Math.PI, 0);
});

test("a trace along a row of holes has a gap at each", () => {
  const holes = g.joinAreas([0, 5, 10].map((x) => g.toArea(g.circle({ x, y: 0 }, 1))));
  const gaps = g.edgeGaps(g.segment({ x: -1, y: 0.7 }, { x: 11, y: 0.7 }, 0.2), holes, 0.15, 1);
  expect(gaps.map((gap) => Math.round(gap.from.x) + 0).sort((a, b) => a - b)).toEqual([0, 5, 10]);
});

test("cropping keeps the copper inside the box", () => {
  const [piece] = g.cropPours([perforatedPour()], { minX: 0, minY: 0, maxX: 2, maxY: 2 });
  expect(g.areaOf(piece as g.Shape)).toBeCloseTo(4 - Math.PI / 4, 2);
});

test("the oriented box finds a turned pad's size and direction", () => {
  const box = g.orientedBox(g.roundedRectangle({ x: 3, y: 4 }, 0.5, 2, 0.1, 30));
  expect([box.x, box.y, box.lengthMm, box.widthMm, box.angleDeg].map(g.roundToMicron)).toEqual([3, 4, 2, 0.5, 120]);
});

test("a value on its limit passes", () => {
  expect([g.isUnder(0.0995, 0.1), g.isUnder(0.098, 0.1), g.isOver(0.1005, 0.1)]).toEqual([false, true, false]);
});

test("the grid of an intricate area agrees with its rings taken one by one", () => {
  const holes = fc.array(shape, { minLength: 8, maxLength: 14 });
  fc.assert(
    fc.property(holes, fc.nat(89), fc.array(point, { minLength: 100, maxLength: 100 }), (cutters, angle, probes) => {
      const small = cutters.map((cutter) => g.transformShape(cutter, g.scaling(0.5)));
      const pour = g.joinAreas(g.subtract([g.rectangle(origin, 6, 6, angle)], small));
      for (const probe of probes.filter((at) => !g.nearestOnPaths(pour, at, 1e-4))) {
        const isCut = small.some((cutter) => g.containsPoint(cutter, probe));
        if (small.some((cutter) => Math.abs(g.depthIn(cutter, probe)) < 0.001)) continue;
        expect(g.containsPoint(pour, probe)).toBe(g.containsPoint(g.rectangle(origin, 6, 6, angle), probe) && !isCut);
      }
    }),
    { seed: 11, numRuns: 60 },
  );
});

test("a ring that only doubles back is nothing, and a bow tie is two pieces", () => {
  expect(g.fillRings([[0, 0, 2, 0, 2, 2, 2, 0]], "even-odd")).toEqual([]);
  expect(g.areaOf(g.joinAreas(g.fillRings([[0, 0, 2, 2, 2, 0, 0, 2]], "non-zero")))).toBe(2);
});
