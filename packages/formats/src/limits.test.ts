import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { LIMITS, megabytes } from "./limits.ts";

test.each(Object.entries(LIMITS))("docs/inputs.md states the limit on %s", async (name, limit) => {
  const page = await readFile(new URL("../../../docs/inputs.md", import.meta.url), "utf8");
  const figure = name.endsWith("Bytes") ? megabytes(limit) : limit;
  expect(page.slice(page.indexOf("## Limits"))).toContain(` ${figure.toLocaleString("en")} `);
});
