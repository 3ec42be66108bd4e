import type { RuleSet } from "@firstpass/checks";

export * from "./joints/assessment.ts";
export * from "./joints/criteria.ts";
export * from "./joints/joint.ts";
export * from "./joints/land-pattern.ts";
export * from "./joints/seating.ts";
export * from "./joints/through-hole.ts";

export const ASSEMBLY_RULES: RuleSet = { rules: [], proposers: [] };
