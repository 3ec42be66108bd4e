/** A banner that lets CommonJS packages run inside an ES module bundle. */
export const COMMONJS_GLOBALS = [
  'import { createRequire as createRequireForBundle } from "node:module";',
  "const require = createRequireForBundle(import.meta.url);",
  "const __dirname = import.meta.dirname;",
].join("\n");
