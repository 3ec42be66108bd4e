export * from "./kind-words.ts";
export { type Unpacked, unpack } from "./unpack.ts";
