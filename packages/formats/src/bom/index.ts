export * from "./bom.ts";
