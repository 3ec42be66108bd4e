import type { Rule } from "@firstpass/checks";
import { ledClass } from "./led.class.ts";
import { ledConductors } from "./led.conductors.ts";
import { ledCurrent } from "./led.current.ts";
import { ledEdgeDistance } from "./led.edge-distance.ts";
import { ledFiducial } from "./led.fiducial.ts";
import { ledHoleClearance } from "./led.hole-clearance.ts";
import { ledHoleEdge } from "./led.hole-edge.ts";
import { ledHoleFit } from "./led.hole-fit.ts";
import { ledLands } from "./led.lands.ts";
import { ledLegend } from "./led.legend.ts";
import { ledMask } from "./led.mask.ts";
import { ledMetalBase } from "./led.metal-base.ts";
import { ledReview } from "./led.review.ts";
import { ledRing } from "./led.ring.ts";
import { ledTolerances } from "./led.tolerances.ts";
import { ledVCut } from "./led.v-cut.ts";
import { ledVoltage } from "./led.voltage.ts";

export const LED_RULES: readonly Rule[] = [
  ledClass,
  ledTolerances,
  ledHoleEdge,
  ledHoleClearance,
  ledHoleFit,
  ledRing,
  ledVCut,
  ledEdgeDistance,
  ledMetalBase,
  ledConductors,
  ledVoltage,
  ledCurrent,
  ledLands,
  ledFiducial,
  ledMask,
  ledLegend,
  ledReview,
];
