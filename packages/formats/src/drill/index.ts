export * from "./drill-data.ts";
