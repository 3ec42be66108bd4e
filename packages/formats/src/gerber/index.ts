export * from "./artwork.ts";
export * from "./parse-gerber.ts";
