import type { RuleSet } from "@firstpass/checks";

export const LAYOUT_RULES: RuleSet = { rules: [], proposers: [] };
