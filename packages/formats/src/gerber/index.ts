export * from "./artwork.ts";
