import { createHash } from "node:crypto";
import { roundToMicron } from "@firstpass/geometry";
import { formatText, type Text } from "@firstpass/text";
import type { RuleEntry } from "./profile.ts";
import { CATEGORIES, type Category, type Cause, type Finding } from "./report.ts";
import type { Defect, Rule } from "./rule.ts";

const byRefOrder = new Intl.Collator("en", { numeric: true }).compare;

export function sortedRefs(refs: Iterable<string>): string[] {
  return [...new Set(refs)].filter(Boolean).sort(byRefOrder);
}

export function rankOf(category: Category): number {
  return CATEGORIES.indexOf(category);
}

/** The profile regrades first; then a guess holds any A down to B. */
export function graded(defect: Defect, entry: RuleEntry): Defect {
  const wanted = entry.categories?.[defect.message] ?? entry.categories?.[defect.category] ?? defect.category;
  const category = wanted === "A" && defect.assumed ? "B" : wanted;
  return category === defect.category ? defect : { ...defect, category };
}

export function worstFirst(a: Defect, b: Defect): number {
  return (
    rankOf(a.category) - rankOf(b.category) ||
    shortfall(b) - shortfall(a) ||
    byRefOrder(a.refs?.[0] ?? "", b.refs?.[0] ?? "") ||
    (a.at?.x ?? 0) - (b.at?.x ?? 0) ||
    (a.at?.y ?? 0) - (b.at?.y ?? 0)
  );
}

export function causeKey(defect: Defect): string {
  return [defect.category, defect.message, defect.cause].filter(Boolean).join(":");
}

/** The defects must be sorted worst first. */
export function causesOf(defects: readonly Defect[]): Cause[] {
  return [...Map.groupBy(defects, causeKey)].map(([key, group]) => ({
    key,
    category: (group[0] as Defect).category,
    count: group.length,
    refs: sortedRefs(group.flatMap((defect) => defect.refs ?? [])),
  }));
}

/** Made of what the defect is and where, and not of its measurement or grade, which an edit or a profile changes. */
export function identityOf(rule: Rule, defect: Defect): string {
  const { at, layer, message, refs = [] } = defect;
  const place = at ? [at.x.toFixed(2), at.y.toFixed(2)] : refs.length === 0 ? [defect.cause] : [];
  const identity = JSON.stringify([rule.id, message, layer, sortedRefs(refs), place]);
  return createHash("sha256").update(identity).digest("hex").slice(0, 12);
}

export function toFinding(rule: Rule, defect: Defect, id: string): Finding {
  const refs = sortedRefs(defect.refs ?? []);
  const valueMm = rounded(defect.valueMm);
  const limitMm = rounded(defect.limitMm);
  const sentence = filled(rule.messages[defect.message] as Text, { refs, valueMm, limitMm, ...defect.values });
  return {
    id,
    category: defect.category,
    message: formatText(sentence),
    refs,
    x: rounded(defect.at?.x),
    y: rounded(defect.at?.y),
    layer: defect.layer,
    valueMm,
    limitMm,
    messageId: defect.message,
    text: sentence,
    cause: causeKey(defect),
    nets: defect.nets?.length ? [...new Set(defect.nets)] : undefined,
    assumed: defect.assumed,
  };
}

function filled({ template }: Text, offered: Record<string, NonNullable<Text["values"]>[string] | undefined>): Text {
  const used = Object.entries(offered).flatMap(([name, value]) => {
    return value !== undefined && template.includes(`{${name}`) ? [[name, value] as const] : [];
  });
  return { template, values: Object.fromEntries(used) };
}

/** How far the value misses its limit, as a share of the limit, so that different limits compare. */
function shortfall({ valueMm, limitMm }: Defect): number {
  if (valueMm === undefined || limitMm === undefined) return 0;
  return Math.abs(roundToMicron(valueMm) - limitMm) / (Math.abs(limitMm) || 1);
}

function rounded(valueMm: number | undefined): number | undefined {
  return valueMm === undefined ? undefined : roundToMicron(valueMm);
}
