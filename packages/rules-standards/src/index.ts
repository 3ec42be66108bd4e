import type { RuleSet } from "@firstpass/checks";
import { standardsApplied } from "./applied.ts";
import { GOST_RULES } from "./gost/index.ts";
import { LED_RULES } from "./led/index.ts";
import { WORKMANSHIP_RULES } from "./workmanship/index.ts";

export const STANDARDS_RULES: RuleSet = {
  rules: [...WORKMANSHIP_RULES, ...GOST_RULES, ...LED_RULES],
  proposers: [standardsApplied],
};
