import { type Text, text } from "@firstpass/text";
import * as z from "zod";
import { nearestWord } from "./suggest.ts";

export type KeyPath = readonly PropertyKey[];

export interface Fault {
  readonly at: KeyPath;
  readonly problem: Text;
}

const KINDS: Readonly<Record<string, Text>> = {
  number: text("a number"),
  int: text("a whole number"),
  string: text("text"),
  boolean: text("true or false"),
  array: text("a list"),
  tuple: text("a list"),
};

/** A schema's complaint in the sender's terms. The issue must have been made with `reportInput`. */
export function describeIssue(issue: z.core.$ZodIssue, schema: z.ZodType): Fault {
  if (issue.code === "unrecognized_keys") {
    const [name = ""] = issue.keys;
    const at = [...issue.path, name];
    const values = { key: keyName(at), nearest: nearestWord(name, keysAt(schema, issue.path)) ?? "" };
    return {
      at,
      problem: values.nearest
        ? text("{key} is not a known key. Did you mean {nearest}?", values)
        : text("{key} is not a known key", { key: values.key }),
    };
  }
  return { at: issue.path, problem: wrongValue(issue, issue.path.length > 0 ? keyName(issue.path) : text("the file")) };
}

function wrongValue(issue: z.core.$ZodIssue, key: string | Text): Text {
  const found = JSON.stringify(issue.input)?.slice(0, 60) ?? "";
  if (found === "" && issue.code !== "custom") return text("{key} is missing", { key });
  switch (issue.code) {
    case "invalid_type":
      return text("{key} must be {kind}, not {found}", {
        key,
        kind: KINDS[issue.expected] ?? text("a set of keys and values"),
        found,
      });
    case "invalid_value":
      return text("{key} must be one of {allowed}, not {found}", { key, allowed: issue.values.map(String), found });
    case "too_small":
      if (issue.origin === "string" || issue.origin === "array") return text("{key} is empty or too short", { key });
      return issue.inclusive
        ? text("{key} must be at least {least}, not {found}", { key, least: Number(issue.minimum), found })
        : text("{key} must be more than {least}, not {found}", { key, least: Number(issue.minimum), found });
    case "too_big":
      return text("{key} is over its limit of {most}", { key, most: Number(issue.maximum) });
    case "custom":
      return text("{key}: {reason}", { key, reason: issue.message });
    default:
      return text("{key} cannot be {found}", { key, found });
  }
}

function keyName(path: KeyPath): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`))
    .join("")
    .replace(/^\./, "");
}

function keysAt(schema: z.core.$ZodType | undefined, path: KeyPath): string[] {
  const [step, ...rest] = path;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable)
    return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, rest);
  if (!(schema instanceof z.ZodObject)) return [];
  return step === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[String(step)], rest);
}
