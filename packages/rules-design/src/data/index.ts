import type { RuleSet } from "@firstpass/checks";

export const DATA_RULES: RuleSet = { rules: [], proposers: [] };
