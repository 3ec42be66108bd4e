export type { BoardEdge } from "./artwork/board-edges.ts";
export * from "./board.ts";
export { featureAt } from "./copper/nets.ts";
export * from "./figures.ts";
export * from "./lazy.ts";
export type * from "./model/component.ts";
export type * from "./model/connections.ts";
export type * from "./model/design.ts";
export type * from "./model/layers.ts";
