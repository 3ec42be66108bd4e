export * from "./data/index.ts";
export * from "./layout/index.ts";
export * from "./panel/index.ts";
export { panelNeed } from "./panel/panel-need.ts";
export { PANEL } from "./panel/panel-settings.ts";
