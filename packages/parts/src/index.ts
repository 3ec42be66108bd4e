export * from "./package.ts";
export * from "./parts-table.ts";
