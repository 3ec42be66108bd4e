import { createHash } from "node:crypto";

export const ID_PATTERN = /^[0-9a-f]{20}$/;

/** The same parts give the same id, which is what lets a repeated message find its own earlier work. */
export function idOf(...parts: readonly unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 20);
}
