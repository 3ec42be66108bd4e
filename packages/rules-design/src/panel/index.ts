import type { RuleSet } from "@firstpass/checks";

export const PANEL_RULES: RuleSet = { rules: [], proposers: [] };
