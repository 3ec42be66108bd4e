import type { RuleSet } from "@firstpass/checks";

export const STANDARDS_RULES: RuleSet = { rules: [], proposers: [] };
