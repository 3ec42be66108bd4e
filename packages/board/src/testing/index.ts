export * from "./board-builder.ts";
export * from "./footprints.ts";
