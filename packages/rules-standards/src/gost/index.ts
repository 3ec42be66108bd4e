import type { Rule } from "@firstpass/checks";
import { gostAccuracyClass } from "./gost.accuracy-class.ts";
import { gostCurrent } from "./gost.current.ts";
import { gostDrawing } from "./gost.drawing.ts";
import { gostEdgeDistance } from "./gost.edge-distance.ts";
import { gostGrid } from "./gost.grid.ts";
import { gostHoleRatio } from "./gost.hole-ratio.ts";
import { gostHoleSeries } from "./gost.hole-series.ts";
import { gostHoleWeb } from "./gost.hole-web.ts";
import { gostLand } from "./gost.land.ts";
import { gostLeadHole } from "./gost.lead-hole.ts";
import { gostLocatingHoles } from "./gost.locating-holes.ts";
import { gostMarking } from "./gost.marking.ts";
import { gostMask } from "./gost.mask.ts";
import { gostPadShape } from "./gost.pad-shape.ts";
import { gostReview } from "./gost.review.ts";
import { gostRouting } from "./gost.routing.ts";
import { gostSize } from "./gost.size.ts";
import { gostSmdLand } from "./gost.smd-land.ts";
import { gostSpacing } from "./gost.spacing.ts";
import { gostSpecification } from "./gost.specification.ts";
import { gostTraceWidth } from "./gost.trace-width.ts";
import { gostVoltage } from "./gost.voltage.ts";

export const GOST_RULES: readonly Rule[] = [
  gostAccuracyClass,
  gostTraceWidth,
  gostSpacing,
  gostLand,
  gostHoleRatio,
  gostHoleWeb,
  gostLeadHole,
  gostEdgeDistance,
  gostMask,
  gostMarking,
  gostSize,
  gostGrid,
  gostHoleSeries,
  gostLocatingHoles,
  gostVoltage,
  gostCurrent,
  gostSmdLand,
  gostPadShape,
  gostRouting,
  gostSpecification,
  gostDrawing,
  gostReview,
];
