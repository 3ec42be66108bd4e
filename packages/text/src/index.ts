export * from "./format-text.ts";
export * from "./text.ts";
