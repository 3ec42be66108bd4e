import type { z } from "zod";
import type { InputFile } from "../input.ts";
import type { CheckedDocument } from "./check-document.ts";

export type { CheckedDocument };

/** JSON or YAML, checked against a schema. An error gives the key, its line, and the likely spelling of a wrong key. */
export async function parseDocument<T>(file: InputFile, schema: z.ZodType<T>): Promise<T> {
  return (await readDocument(file, schema)).value;
}

export async function readDocument<T>(file: InputFile, schema: z.ZodType<T>): Promise<CheckedDocument<T>> {
  return (await import("./check-document.ts")).checkDocument(file, schema);
}
