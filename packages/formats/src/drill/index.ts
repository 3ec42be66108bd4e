export * from "./drill-data.ts";
export * from "./parse-drill.ts";
export * from "./side-files.ts";
