export * from "./cad-board.ts";
export * from "./find-cad-sources.ts";
