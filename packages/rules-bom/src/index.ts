import type { RuleSet } from "@firstpass/checks";

export const BOM_RULES: RuleSet = { rules: [], proposers: [] };
