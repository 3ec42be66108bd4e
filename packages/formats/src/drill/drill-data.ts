import type { Stroke } from "@firstpass/geometry";
import type { Warning } from "../input.ts";

/** How to read a coordinate that has no decimal point. */
export interface DrillFormat {
  readonly unit: "mm" | "inch";
  readonly integerDigits: number;
  readonly decimalDigits: number;
  /** The zeros that are left out. Excellon's LZ and TZ name those that are kept. */
  readonly omittedZeros: "leading" | "trailing" | "none";
}

export interface DrillHit {
  /** A disc for a round hole; a longer path for a slot or a routed contour. */
  readonly shape: Stroke;
  /** Left out where the file does not say. */
  readonly plated?: boolean;
  readonly purpose?: "via" | "component" | "mechanical" | "castellated" | "back-drill";
}

export interface DrillData {
  readonly hits: readonly DrillHit[];
  /** The copper layers that the file says it joins, counted from 1 at the top. */
  readonly span?: readonly [from: number, to: number];
  readonly format: DrillFormat;
  /** The parts of `format` that mattered and that neither the file nor the caller stated. */
  readonly guessed: readonly (keyof DrillFormat)[];
  readonly comments: readonly string[];
  readonly warnings: readonly Warning[];
}
