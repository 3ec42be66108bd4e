import type { Rule, RuleSet } from "@firstpass/checks";
import { boardOutline } from "./board/board.outline.ts";
import { boardSize } from "./board/board.size.ts";
import { copperAcidTrap } from "./copper/copper.acid-trap.ts";
import { copperCurrent } from "./copper/copper.current.ts";
import { copperDiffPair } from "./copper/copper.diff-pair.ts";
import { copperEdgeClearance } from "./copper/copper.edge-clearance.ts";
import { copperIsland } from "./copper/copper.island.ts";
import { copperNeckDown } from "./copper/copper.neck-down.ts";
import { copperPlaneSplit } from "./copper/copper.plane-split.ts";
import { copperSameNetGap } from "./copper/copper.same-net-gap.ts";
import { copperSpacing } from "./copper/copper.spacing.ts";
import { copperStub } from "./copper/copper.stub.ts";
import { copperTeardrop } from "./copper/copper.teardrop.ts";
import { copperThermalRelief } from "./copper/copper.thermal-relief.ts";
import { copperTraceWidth } from "./copper/copper.trace-width.ts";
import { copperVoltageClearance } from "./copper/copper.voltage-clearance.ts";
import { drillAnnularRing } from "./drill/drill.annular-ring.ts";
import { drillMinSize } from "./drill/drill.min-size.ts";
import { maskWeb } from "./mask/mask.web.ts";
import { silkOverPad } from "./silk/silk.over-pad.ts";
import { proposeTier } from "./tiers/propose-tier.ts";
import { viaInPad } from "./via/via.in-pad.ts";

export * from "./measure/bottlenecks.ts";
export * from "./measure/clearance.ts";
export * from "./measure/coverage.ts";
export * from "./measure/current.ts";
export { type MaskExpansion, type MaskWeb, maskExpansions, maskWebs } from "./measure/mask.ts";
export { leastBy, type Place, placeOfGap, placeOfHole, placeOfLand, placeOnCopper } from "./measure/places.ts";
export * from "./measure/spokes.ts";
export { copperOzOf, depthBetween, MM_PER_OZ, stackupOf, statedThicknessMm } from "./measure/stack.ts";
export * from "./measure/stated-nets.ts";
export { type ViaInLand, viasInLands } from "./measure/vias.ts";
export * from "./measure/voltage-gaps.ts";
export { etchScale, gradeByTier, isMicrovia, type TierScale, tierScale } from "./tiers/grading.ts";
export { TIERS, type TierFeature, type TierName } from "./tiers/tiers.ts";

const rules: readonly Rule[] = [
  boardOutline,
  boardSize,
  copperTraceWidth,
  copperSpacing,
  copperSameNetGap,
  copperEdgeClearance,
  copperAcidTrap,
  copperStub,
  copperIsland,
  copperNeckDown,
  copperTeardrop,
  copperThermalRelief,
  copperCurrent,
  copperVoltageClearance,
  copperDiffPair,
  copperPlaneSplit,
  drillMinSize,
  drillAnnularRing,
  viaInPad,
  maskWeb,
  silkOverPad,
];

export const LAYOUT_RULES: RuleSet = { rules, proposers: [(board, context) => proposeTier(rules, board, context)] };
