export * from "./analyze.ts";
export * from "./rule-docs.ts";
export * from "./rule-set.ts";
