export * from "./ipc-d-356.ts";
export * from "./netlist.ts";
