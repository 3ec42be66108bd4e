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

export interface DrillTool {
  readonly diameterMm: number;
  readonly plated?: boolean;
  readonly purpose?: DrillHit["purpose"];
}

/** What is known from outside a drill file. It fills the gaps: whatever the file itself states comes first. */
export interface DrillHints {
  readonly format?: Partial<DrillFormat>;
  /** By tool number. */
  readonly tools?: ReadonlyMap<number, DrillTool>;
}

export interface DrillSideFile extends DrillHints {
  /** The layers, by their CAD names, that the drill files of these base names join. */
  readonly layerPairs?: readonly { readonly from: string; readonly to: string; readonly files: readonly string[] }[];
}
