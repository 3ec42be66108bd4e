export * from "./netlist.ts";
