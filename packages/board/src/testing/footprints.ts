import type { FootprintPad, XY } from "./board-builder.ts";

/** Two lands along x, by their outer span, inner gap and width. */
export function twoLands(spanMm: number, gapMm: number, widthMm: number): FootprintPad[] {
  return [-1, 1].map((sign) => ({ at: [(sign * (spanMm + gapMm)) / 4, 0], size: [(spanMm - gapMm) / 2, widthMm] }));
}

/** Rows left and right, numbered anticlockwise from the top left. `spanMm` is across the lands' outer ends. */
export function twoRows(count: number, pitchMm: number, spanMm: number, size: XY): FootprintPad[] {
  const left = steps(count / 2, pitchMm).map((y): FootprintPad => ({ at: [(size[0] - spanMm) / 2, -y], size }));
  return [...left, ...left.map(({ at }): FootprintPad => ({ at: [-at[0], -at[1]], size }))];
}

export function fourRows(count: number, pitchMm: number, spanMm: number, size: XY): FootprintPad[] {
  const sides = twoRows(count / 2, pitchMm, spanMm, size);
  const turned = sides.map(({ at }): FootprintPad => ({ at: [-at[1], at[0]], size: [size[1], size[0]] }));
  const perRow = count / 4;
  return [...sides.slice(0, perRow), ...turned.slice(0, perRow), ...sides.slice(perRow), ...turned.slice(perRow)];
}

export function ballGrid(perRow: number, pitchMm: number, landMm: number): FootprintPad[] {
  const places = steps(perRow, pitchMm);
  return places.flatMap((y) =>
    places.map((x): FootprintPad => ({ at: [x, -y], size: [landMm, landMm], shape: "round" })),
  );
}

/** Through-hole pins along x, the first one square. */
export function pinRow(count: number, pitchMm = 2.54, drillMm = 1, landMm = 1.7): FootprintPad[] {
  return steps(count, pitchMm).map((x, index) => {
    return { at: [x, 0], size: [landMm, landMm], drillMm, shape: index === 0 ? "rectangle" : "round" };
  });
}

export const CHIP_0402 = twoLands(1.52, 0.4, 0.62);
export const CHIP_0603 = twoLands(2.5, 0.7, 0.95);
export const CHIP_0805 = twoLands(2.9, 0.9, 1.45);
export const CHIP_1206 = twoLands(4.1, 1.8, 1.8);
export const SOIC_8 = twoRows(8, 1.27, 6.9, [1.95, 0.6]);

function steps(count: number, pitchMm: number): number[] {
  return Array.from({ length: count }, (_, index) => (index - (count - 1) / 2) * pitchMm);
}
