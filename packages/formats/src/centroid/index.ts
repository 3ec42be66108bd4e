export * from "./centroid.ts";
