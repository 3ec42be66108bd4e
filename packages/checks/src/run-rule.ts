import { formatText, type Text, text } from "@firstpass/text";
import { z } from "zod";
import type { Context } from "./context.ts";
import { causeKey, causesOf, graded, identityOf, toFinding, worstFirst } from "./findings.ts";
import { isMet, unmetNeed, unreadableNeed } from "./needs.ts";
import { type FoldedDefect, foldCopies } from "./panel-copies.ts";
import { nearestRef } from "./places.ts";
import type { RuleEntry } from "./profile.ts";
import type { AcceptedFinding, Check, Finding } from "./report.ts";
import type { Checked, Rule } from "./rule.ts";
import { waiverFor } from "./waivers.ts";

const MOST_LISTED = 1000;
const MOST_DRAWN_PER_CAUSE = 12;

export function isInvoked(rule: Rule, context: Context): boolean {
  return rule.standards?.some((standard) => context.standards.has(standard)) ?? true;
}

/** Never throws: missing data and a rule's own failure both come back as NA, with the reason. */
export function runRule(rule: Rule, context: Context): Check {
  const { board } = context;
  const entry = context.profile.rules[rule.id] ?? {};
  if (entry.enabled === false) return notChecked(rule, "not-relevant", text("Switched off in the profile."));
  try {
    const missing = rule.needs.every((need) => isMet(board, need)) ? undefined : unmetNeed(board, rule.needs);
    if (missing) return notChecked(rule, "undecided", missing);
    const unreadable = unreadableNeed(board, rule.needs);
    // Nets, lands and pads all come out wrong without one of their layers, so findings could not be trusted either.
    if (unreadable) return notChecked(rule, "undecided", unreadable);
    const outcome = rule.check(board, settingsOf(rule, entry), context);
    if (!("notApplicable" in outcome)) return checked(rule, outcome, context);
    return notChecked(rule, outcome.undecided ? "undecided" : "not-relevant", outcome.notApplicable);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return notChecked(
      rule,
      "failed",
      text("Could not be checked, because of a fault in Firstpass: {cause}", { cause }),
    );
  }
}

function notChecked(rule: Rule, notApplicable: Check["notApplicable"], reason: Text): Check {
  return { rule: rule.id, result: "NA", count: 0, findings: [], causes: [], notApplicable, ...wordsOf(rule, reason) };
}

function checked(rule: Rule, outcome: Checked, context: Context): Check {
  const { board } = context;
  const entry = context.profile.rules[rule.id] ?? {};
  const defects = foldCopies(
    outcome.defects.map((defect) => graded(defect, entry)),
    board.design.panel,
  ).sort(worstFirst);

  const open: FoldedDefect[] = [];
  const findings: Finding[] = [];
  const accepted: AcceptedFinding[] = [];
  const countByCause = new Map<string, number>();
  const countByIdentity = new Map<string, number>();
  const waivers = board.order.waivers ?? [];
  const idOf = (defect: FoldedDefect): string => {
    const identity = identityOf(rule, defect);
    const nth = increment(countByIdentity, identity);
    return nth === 1 ? identity : `${identity}-${nth}`;
  };
  for (const defect of defects) {
    const waivedId = waivers.length > 0 ? idOf(defect) : undefined;
    const waiver = waivedId && waiverFor(waivers, rule.id, waivedId, defect.refs ?? []);
    if (waiver) {
      if (accepted.length < MOST_LISTED) accepted.push({ ...toFinding(rule, defect, waivedId), reason: waiver.reason });
      continue;
    }
    open.push(defect);
    const isDrawn = increment(countByCause, causeKey(defect)) <= MOST_DRAWN_PER_CAUSE;
    if (findings.length >= MOST_LISTED && countByCause.get(causeKey(defect)) !== 1) continue;
    const near = defect.at && !defect.refs?.length ? nearestRef(board, defect.at, defect.layer) : undefined;
    const marks = isDrawn ? defect.marks : undefined;
    findings.push({ ...toFinding(rule, defect, waivedId ?? idOf(defect)), near, copies: defect.copies, marks });
  }
  return {
    rule: rule.id,
    result: open[0]?.category ?? "OK",
    count: open.length,
    findings,
    causes: causesOf(open),
    accepted: accepted.length > 0 ? accepted : undefined,
    limit: outcome.limit,
    exhibits: outcome.exhibits,
    ...wordsOf(rule, outcome.summary),
  };
}

function increment(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

type Words = Pick<Check, "section" | "title" | "source" | "why" | "fix" | "reason" | "reasonText">;

function wordsOf({ section, title, source, why, fix }: Rule, reasonText: Text | undefined): Words {
  return { reason: reasonText && formatText(reasonText), section, title, reasonText, source, why, fix };
}

/** A shop's own rule has no limits in the built-in profiles, so its schema's defaults fill the gaps. */
function settingsOf(rule: Rule, entry: RuleEntry): Record<string, unknown> {
  const names = Object.keys(rule.settings);
  const isComplete = names.every((name) => name in entry);
  return isComplete
    ? Object.fromEntries(names.map((name) => [name, entry[name]]))
    : z.object(rule.settings).parse(entry);
}
