import type { Hole } from "@firstpass/board";
import { isOver, roundToMicron, TOLERANCE_MM } from "@firstpass/geometry";
import { type AccuracyClass, type GostTables, inClass } from "./tables.ts";

/** What the tolerances depend on. */
export interface Making {
  readonly level: AccuracyClass;
  readonly longerSideMm: number;
  readonly isMultilayer: boolean;
  /** The outer copper has a metal coating. */
  readonly isCoated: boolean;
  readonly isFused: boolean;
}

export interface Deviations {
  readonly upMm: number;
  readonly downMm: number;
}

export interface LayerTolerances extends Deviations {
  /** T_D. */
  readonly landMm: number;
  /** T_d. */
  readonly holeMm: number;
  /** T_l. */
  readonly featureMm: number;
}

type HoleKind = Pick<Hole, "diameterMm" | "plated">;

export function holeDeviations(
  tables: GostTables,
  { level, isFused }: Making,
  { diameterMm, plated }: HoleKind,
): Deviations {
  const bands = isOver(diameterMm, tables.smallHoleMm) ? tables.largeHolesMm : tables.smallHolesMm;
  const { up, down } = plated ? (isFused ? bands.fused : bands.plated) : bands.unplated;
  return { upMm: inClass(up, level), downMm: inClass(down, level) };
}

export function layerTolerances(
  tables: GostTables,
  { level, longerSideMm, isCoated }: Making,
  isInner: boolean,
): LayerTolerances {
  const size = tables.sizesMm.filter((mostMm) => isOver(longerSideMm, mostMm)).length;
  const { up, down } = isCoated && !isInner ? tables.coatedWidthMm : tables.bareWidthMm;
  return {
    upMm: inClass(up, level),
    downMm: inClass(down, level),
    landMm: inClass((isInner ? tables.innerLandPositionMm : tables.outerLandPositionMm)[size] ?? [], level),
    holeMm: inClass(tables.holePositionMm[size] ?? [], level),
    featureMm: inClass(isInner ? tables.innerFeatureMm : tables.outerFeatureMm, level),
  };
}

/** D of the annex to GOST 23751, rounded up as RD 50-708 4.6.6.4 asks. */
export function leastLandMm(tables: GostTables, making: Making, hole: HoleKind, isInner: boolean): number {
  const layer = layerTolerances(tables, making, isInner);
  const etchbackMm = making.isMultilayer ? tables.etchbackMm : 0;
  const drilledMm = hole.diameterMm + holeDeviations(tables, making, hole).upMm + 2 * etchbackMm;
  const wanderMm = Math.hypot(layer.holeMm, layer.landMm, layer.downMm);
  return roundedUp(drilledMm + 2 * inClass(tables.ringMm, making.level) + layer.upMm + wanderMm, tables.stepMm);
}

/** L: between the centres of two such lands, with `traces` passing between them. */
export function leastPitchMm(
  tables: GostTables,
  making: Making,
  landMm: number,
  traces: number,
  isInner: boolean,
): number {
  return (
    landMm +
    (2 * traces + 1) * inClass(tables.traceMm, making.level) +
    layerTolerances(tables, making, isInner).featureMm
  );
}

/** RD 50-708 4.6.2.1. A hole that comes out large takes the large hole's tolerance. */
export function leastHoleMm(
  tables: GostTables,
  making: Making,
  leadMm: number,
  playMm: number,
  plated: boolean,
): number {
  const allowingFor = (diameterMm: number): number =>
    leadMm + playMm + holeDeviations(tables, making, { diameterMm, plated }).downMm;
  return roundedUp(allowingFor(allowingFor(0)), tables.stepMm);
}

function roundedUp(valueMm: number, stepMm: number): number {
  return stepMm > 0 ? roundToMicron(Math.ceil((valueMm - TOLERANCE_MM / 2) / stepMm) * stepMm) : valueMm;
}
