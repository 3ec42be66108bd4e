import type { Point } from "@firstpass/geometry";
import type { Warning } from "../input.ts";
import type { Side } from "../side.ts";

export interface NetPoint extends Point {
  /** Left out for a pin that is on no net. */
  readonly net?: string;
  readonly ref?: string;
  readonly pin?: string;
  readonly isVia?: boolean;
  /** "both" for a through hole; a number is an inner copper layer, counted from 1 at the top. */
  readonly access: Side | "both" | number;
  readonly drillMm?: number;
  readonly plated?: boolean;
}

export interface Netlist {
  readonly points: readonly NetPoint[];
  readonly warnings: readonly Warning[];
}
