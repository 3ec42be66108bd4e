export { type Unpacked, unpack } from "./unpack.ts";
