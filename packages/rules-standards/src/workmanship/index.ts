import type { Rule } from "@firstpass/checks";
import { workmanshipBallGrid } from "./workmanship.ball-grid.ts";
import { workmanshipBow } from "./workmanship.bow.ts";
import { workmanshipClearance } from "./workmanship.clearance.ts";
import { workmanshipCoating } from "./workmanship.coating.ts";
import { workmanshipForming } from "./workmanship.forming.ts";
import { workmanshipGold } from "./workmanship.gold.ts";
import { workmanshipHaloing } from "./workmanship.haloing.ts";
import { workmanshipHardware } from "./workmanship.hardware.ts";
import { workmanshipHoleFill } from "./workmanship.hole-fill.ts";
import { workmanshipJoints } from "./workmanship.joints.ts";
import { workmanshipMarking } from "./workmanship.marking.ts";
import { workmanshipMetalCase } from "./workmanship.metal-case.ts";
import { workmanshipProtrusion } from "./workmanship.protrusion.ts";
import { workmanshipReview } from "./workmanship.review.ts";
import { workmanshipSharedOpening } from "./workmanship.shared-opening.ts";
import { workmanshipStaking } from "./workmanship.staking.ts";
import { workmanshipViaInLand } from "./workmanship.via-in-land.ts";

export const WORKMANSHIP_RULES: readonly Rule[] = [
  workmanshipJoints,
  workmanshipBallGrid,
  workmanshipViaInLand,
  workmanshipSharedOpening,
  workmanshipProtrusion,
  workmanshipForming,
  workmanshipHoleFill,
  workmanshipClearance,
  workmanshipHardware,
  workmanshipMetalCase,
  workmanshipStaking,
  workmanshipGold,
  workmanshipCoating,
  workmanshipBow,
  workmanshipHaloing,
  workmanshipMarking,
  workmanshipReview,
];
