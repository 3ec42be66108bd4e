import { roundToMicron } from "@firstpass/geometry";

export interface Range {
  readonly minMm: number;
  readonly maxMm: number;
}

/** How a terminal meets its land: the rows of the IPC-7351 and J-STD-001 tables. */
export type Termination =
  | "chip"
  | "melf"
  | "chip-array"
  | "gull-wing"
  | "j-lead"
  | "flat-lead"
  | "inward-l"
  | "no-lead"
  | "pull-back"
  | "bottom-only"
  | "castellated"
  | "can"
  | "ball"
  | "through-hole";

/** One row of terminals and the row opposite: X, L, W, T and H of the joint formulas. */
export interface Terminals {
  /** Tip to tip across the package. */
  readonly span: Range;
  /** The foot, or the metallisation's length. */
  readonly length: Range;
  /** Or a ball's diameter. */
  readonly width: Range;
  readonly thicknessMm?: number;
  readonly heightMm?: number;
}

/**
 * In its own frame, a two-terminal package has its terminals along x; a two-row package has its rows left and right,
 * each running along y.
 */
export interface Package {
  /** Such as "0603", "SOT-23-6" or "QFN-32 5x5 P0.5". */
  readonly name: string;
  /** Such as "chip", "SOIC", "TSSOP", "QFN", "BGA", "moulded", "can" or "header". */
  readonly family: string;
  readonly termination: Termination;
  readonly layout: "two-terminal" | "two-row" | "four-row" | "grid" | "row" | "irregular";
  /** Without the thermal pad. 0 where a name such as "QFN" does not say. */
  readonly terminalCount: number;
  readonly pitchMm?: number;
  readonly bodyX?: Range;
  readonly bodyY?: Range;
  /** A disc of diameter `bodyX`. */
  readonly isRound?: boolean;
  /** From the middle of the terminals' span to the middle of the body, along x. */
  readonly bodyOffsetMm?: number;
  readonly height?: Range;
  readonly standoffMm?: number;
  readonly massG?: number;
  /** Those at the left and right. Left out where they differ from maker to maker. */
  readonly terminals?: Terminals;
  /** Where each terminal sits along y, in pitches, if the two rows are not both full. */
  readonly rows?: { readonly left: readonly number[]; readonly right: readonly number[] };
  /** The one terminal on the right, where it is larger than the leads. */
  readonly tab?: { readonly lengthMm: number; readonly widthMm: number };
  /** The span of the top and bottom rows, where a four-row package is not square. */
  readonly spanY?: Range;
  readonly thermalPad?: { readonly xMm: number; readonly yMm: number };
  /** A through-hole lead. */
  readonly lead?: { readonly size: Range; readonly shape: "round" | "square"; readonly lengthMm?: number };
  /** Where the dimensions come from. */
  readonly source: string;
}

export function between(minMm: number, maxMm: number): Range {
  return { minMm, maxMm };
}

export function about(nominalMm: number, toleranceMm: number): Range {
  return between(roundToMicron(nominalMm - toleranceMm), roundToMicron(nominalMm + toleranceMm));
}

export function middleOf({ minMm, maxMm }: Range): number {
  return (minMm + maxMm) / 2;
}
