import type { RuleSet } from "@firstpass/checks";

export const ASSEMBLY_RULES: RuleSet = { rules: [], proposers: [] };
