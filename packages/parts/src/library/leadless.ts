import { about, between, type Package, type Range } from "../package.ts";
import { DENSITY, pitchLabel, SOURCES, sizeLabel, withMass } from "./common.ts";

export interface BodySize {
  readonly xMm: number;
  readonly yMm: number;
  /** The greatest. */
  readonly heightMm?: number;
}

function heightOf({ heightMm }: BodySize, usual: Range): Range {
  return heightMm ? about(0.9 * heightMm, 0.1 * heightMm) : usual;
}

/** QFN with four rows, DFN with two. */
export function noLead(
  layout: "two-row" | "four-row",
  terminalCount: number,
  pitchMm: number,
  body: BodySize,
): Package {
  const family = layout === "two-row" ? "DFN" : "QFN";
  const { xMm, yMm } = body;
  const toleranceMm = xMm < 2 ? 0.05 : 0.1;
  const footMm = pitchMm > 1.2 ? 0.6 : Math.min(xMm, yMm) <= 2 ? 0.3 : 0.4;
  const [bodyX, bodyY] = [about(xMm, toleranceMm), about(yMm, toleranceMm)];
  return withMass(
    {
      name: `${family}-${terminalCount} ${sizeLabel(xMm, yMm)} ${pitchLabel(pitchMm)}`,
      family,
      termination: "no-lead",
      layout,
      terminalCount,
      pitchMm,
      bodyX,
      bodyY,
      height: heightOf(body, between(xMm < 2 ? 0.4 : 0.7, 1)),
      standoffMm: 0.02,
      terminals: {
        span: bodyX,
        length: about(footMm, 0.1),
        width: about(Math.min(0.4, 0.46 * pitchMm), 0.05),
        thicknessMm: 0.2,
        heightMm: 0.2,
      },
      spanY: layout === "four-row" && xMm !== yMm ? bodyY : undefined,
      source: SOURCES.typical(layout === "two-row" ? "JEDEC MO-229" : "JEDEC MO-220"),
    },
    3,
  );
}

const BALLS_BY_PITCH_MM: readonly (readonly [leastPitch: number, ball: number])[] = [
  [1.2, 0.75],
  [0.95, 0.6],
  [0.78, 0.45],
  [0.6, 0.35],
  [0.48, 0.3],
  [0.38, 0.25],
];

export function ballGrid(terminalCount: number, pitchMm: number, body: BodySize): Package {
  const ballMm = BALLS_BY_PITCH_MM.find(([leastMm]) => pitchMm >= leastMm)?.[1] ?? 0.2;
  // Several ball sizes are made at each pitch.
  const ball = about(ballMm, 0.2 * ballMm);
  return withMass({
    name: `BGA-${terminalCount} ${sizeLabel(body.xMm, body.yMm)} ${pitchLabel(pitchMm)}`,
    family: "BGA",
    termination: "ball",
    layout: "grid",
    terminalCount,
    pitchMm,
    bodyX: about(body.xMm, 0.1),
    bodyY: about(body.yMm, 0.1),
    height: heightOf(body, about(1.6 * pitchMm, 0.5 * pitchMm)),
    standoffMm: 0.7 * ballMm,
    terminals: { span: about(body.xMm - pitchMm, 0.1), length: ball, width: ball },
    source: SOURCES.typical("ball grid arrays of this pitch"),
  });
}

const SIZED = {
  crystal: { termination: "castellated", density: 3 },
  LED: { termination: "bottom-only", density: DENSITY.plastic },
  inductor: { termination: "bottom-only", density: DENSITY.ferrite },
  LGA: { termination: "bottom-only", density: DENSITY.plastic },
  DFN: { termination: "no-lead", density: 3 },
  QFN: { termination: "no-lead", density: 3 },
  sized: { termination: "bottom-only", density: DENSITY.plastic },
} as const;
export type SizedFamily = keyof typeof SIZED;

/** A body whose terminals differ from maker to maker. A `terminalCount` of 0 is taken from the lands. */
export function sizedBody(family: SizedFamily, terminalCount: number, body: BodySize): Package {
  const { termination, density } = SIZED[family];
  const label = family === "sized" ? "SMD" : family.charAt(0).toUpperCase() + family.slice(1);
  const toleranceMm = family === "inductor" && body.xMm > 3 ? 0.3 : 0.1;
  const usualHeight = family === "crystal" && body.xMm < 8 ? about(0.2 + 0.2 * body.xMm, 0.2) : undefined;
  const outline: Package = {
    name: `${label} ${sizeLabel(body.xMm, body.yMm)}`,
    family,
    termination,
    layout: "irregular",
    terminalCount,
    bodyX: about(body.xMm, toleranceMm),
    bodyY: about(body.yMm, toleranceMm),
    height: body.heightMm ? heightOf(body, between(0, 0)) : usualHeight,
    source: SOURCES.named,
  };
  return withMass(outline, density);
}

/** Ceramic crystals and oscillators, by their metric code. */
export const CRYSTAL_CODES: readonly string[] = "1210 1610 1612 2012 2016 2520 3215 3225 4025 5032 6035 7050".split(
  " ",
);
export const LED_CODES: readonly string[] =
  "1010 1515 2020 2121 2835 3014 3020 3030 3528 3535 4020 5050 5630 5730".split(" ");

/** "3225" is 3.2 by 2.5. */
export function bodyOfCode(code: string): BodySize {
  const sizesMm = [Number(code.slice(0, 2)) / 10, Number(code.slice(2, 4)) / 10];
  return { xMm: Math.max(...sizesMm), yMm: Math.min(...sizesMm) };
}
