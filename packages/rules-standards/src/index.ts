import type { RuleSet } from "@firstpass/checks";
import { standardsApplied } from "./applied.ts";
import { WORKMANSHIP_RULES } from "./workmanship/index.ts";

export const STANDARDS_RULES: RuleSet = { rules: [...WORKMANSHIP_RULES], proposers: [standardsApplied] };
