export * from "./analyze.ts";
export * from "./rule-set.ts";
