export * from "./cad-board.ts";
