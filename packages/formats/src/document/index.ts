export * from "./parse-document.ts";
export * from "./suggest.ts";
