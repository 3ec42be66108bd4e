import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Rule } from "@firstpass/checks";
import { UsageError } from "./command.ts";

/** Each module's default export is a rule or a list of rules. */
export async function loadOwnRules(paths: readonly string[]): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const path of paths) {
    const exported: unknown[] = [await defaultExportOf(path)].flat();
    if (!exported.every(isRule)) throw new UsageError(`${path}: its default export is not a rule or a list of rules`);
    rules.push(...exported);
  }
  return rules;
}

async function defaultExportOf(path: string): Promise<unknown> {
  try {
    return (await import(pathToFileURL(resolve(path)).href)).default;
  } catch (error) {
    throw new UsageError(`${path}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

function isRule(value: unknown): value is Rule {
  return typeof value === "object" && value !== null && "id" in value && "check" in value && "messages" in value;
}
