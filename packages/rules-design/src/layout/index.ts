import type { Rule, RuleSet } from "@firstpass/checks";
import { boardOutline } from "./board/board.outline.ts";
import { boardSize } from "./board/board.size.ts";
import { copperEdgeClearance } from "./copper/copper.edge-clearance.ts";
import { copperSpacing } from "./copper/copper.spacing.ts";
import { copperTraceWidth } from "./copper/copper.trace-width.ts";
import { drillAnnularRing } from "./drill/drill.annular-ring.ts";
import { drillMinSize } from "./drill/drill.min-size.ts";
import { maskWeb } from "./mask/mask.web.ts";
import { silkOverPad } from "./silk/silk.over-pad.ts";
import { proposeTier } from "./tiers/propose-tier.ts";
import { viaInPad } from "./via/via.in-pad.ts";

export { type MaskExpansion, type MaskWeb, maskExpansions, maskWebs } from "./measure/mask.ts";
export { leastBy, type Place, placeOfGap, placeOfHole, placeOfLand, placeOnCopper } from "./measure/places.ts";
export { copperOzOf, depthBetween, MM_PER_OZ, stackupOf, statedThicknessMm } from "./measure/stack.ts";
export { type ViaInLand, viasInLands } from "./measure/vias.ts";
export { etchScale, gradeByTier, isMicrovia, type TierScale, tierScale } from "./tiers/grading.ts";
export { TIERS, type TierFeature, type TierName } from "./tiers/tiers.ts";

const rules: readonly Rule[] = [
  boardOutline,
  boardSize,
  copperTraceWidth,
  copperSpacing,
  copperEdgeClearance,
  drillMinSize,
  drillAnnularRing,
  viaInPad,
  maskWeb,
  silkOverPad,
];

export const LAYOUT_RULES: RuleSet = { rules, proposers: [(board, context) => proposeTier(rules, board, context)] };
