import { area, segment, stroke } from "@firstpass/geometry";
import { expect, it } from "vitest";
import { frameAround } from "./frame.ts";
import { mergePaths } from "./path-data.ts";

const BOX = { minX: 0, minY: 0, maxX: 10, maxY: 10 };
const frame = frameAround(BOX, 100, 100);

it("joins traces that run on from one another, one path for each width", () => {
  const traces = [stroke([1, 1, 2, 1], 0.2), stroke([2, 1, 2, 3], 0.2), stroke([5, 5, 6, 5], 0.2), stroke([7, 7], 1)];
  expect(mergePaths(traces, frame).lines).toEqual([
    [2, "M10 90l10 0 0 -20M50 50l10 0"],
    [10, "M70 30h.25"],
  ]);
});

it("winds polygons one way, so that two which overlap do not cancel", () => {
  const clockwise = area([[0, 0, 0, 2, 2, 2, 2, 0]]);
  const anticlockwise = area([[3, 1, 3, 3, 1, 3, 1, 1]]);
  expect(mergePaths([clockwise, anticlockwise], frame).solid).toBe("M0 100l0 -20 20 0 0 20zM10 90l0 -20 20 0 0 20z");
});

it("drops vertices that would not show, and keeps those that would", () => {
  const wobbly = stroke([0, 5, 1, 5.01, 2, 5, 3, 4.99, 4, 5, 5, 6, 6, 5], 0.1);
  expect(mergePaths([wobbly], frame).lines[0]?.[1]).toBe("M0 50l40 0 10 -10 10 10");
});

it("turns the view from below over left to right", () => {
  const trace = segment({ x: 1, y: 1 }, { x: 2, y: 1 }, 0.1);
  expect(mergePaths([trace], frameAround(BOX, 100, 100, true)).lines[0]?.[1]).toBe("M90 90l-10 0");
});
