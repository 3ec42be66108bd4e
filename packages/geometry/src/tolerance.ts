/** Measurements are exact to 1 µm, so a value within this of its limit is on the limit, and passes. */
export const TOLERANCE_MM = 0.001;

/** How far a chord may stray from its arc. Two flattened arcs together stay within the tolerance. */
export const ARC_ERROR_MM = 0.0004;

export function isUnder(valueMm: number, limitMm: number): boolean {
  return valueMm < limitMm - TOLERANCE_MM;
}

export function isOver(valueMm: number, limitMm: number): boolean {
  return valueMm > limitMm + TOLERANCE_MM;
}

export function roundToMicron(valueMm: number): number {
  // Adding zero turns -0 into 0.
  return Math.round(valueMm * 1000) / 1000 + 0;
}
