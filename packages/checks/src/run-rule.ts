import { formatText, type Text, text } from "@firstpass/text";
import * as z from "zod";
import { citing } from "./citations.ts";
import type { Context } from "./context.ts";
import { causeKey, causesOf, graded, identityOf, toFinding, worstFirst } from "./findings.ts";
import { doubtAboutArtwork, unmetNeed } from "./needs.ts";
import { type FoldedDefect, foldCopies } from "./panel-copies.ts";
import { nearestRef } from "./places.ts";
import type { RuleEntry } from "./profile.ts";
import type { AcceptedFinding, Check, Finding } from "./report.ts";
import { type Examined, listEachOnce, type OpenDefect } from "./restated.ts";
import type { Checked, Defect, Rule } from "./rule.ts";
import { waiverFor } from "./waivers.ts";

const MOST_LISTED = 1000;
const MOST_DRAWN_PER_CAUSE = 12;

export function isInvoked(rule: Rule, context: Context): boolean {
  return rule.standards?.some((standard) => context.standards.has(standard)) ?? true;
}

/** Never throws: missing data and a rule's own failure both come back as NA, with the reason. */
export function runRule(rule: Rule, context: Context): Check {
  return runRules([rule], context)[0] as Check;
}

/** A defect that two of the rules find is listed once. */
export function runRules(rules: readonly Rule[], context: Context, onStart?: (id: string) => void): Check[] {
  const results = rules.map((rule) => {
    onStart?.(rule.id);
    return examine(rule, context);
  });
  onStart?.("findings");
  listEachOnce(results.filter((result) => "open" in result));
  return results.map((result) => ("open" in result ? guarded(result.rule, () => toCheck(result, context)) : result));
}

function examine(rule: Rule, context: Context): Examined | Check {
  const { board } = context;
  const entry = context.profile.rules[rule.id] ?? {};
  if (entry.enabled === false) return notChecked(rule, "not-relevant", text("Switched off in the profile."));
  return guarded(rule, () => {
    const whatToSend = unmetNeed(board, rule.needs);
    if (whatToSend) return notChecked(rule, "undecided", whatToSend);
    const outcome = rule.check(board, settingsOf(rule, entry), context);
    if (!("notApplicable" in outcome)) return sifted(rule, outcome, context);
    return notChecked(rule, outcome.undecided ? "undecided" : "not-relevant", outcome.notApplicable);
  });
}

function guarded<Value>(rule: Rule, work: () => Value): Value | Check {
  try {
    return work();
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

/** Grades the defects, folds a panel's copies, and sets aside those that the order waives. */
function sifted(rule: Rule, outcome: Checked, { board, profile }: Context): Examined {
  const entry = profile.rules[rule.id] ?? {};
  const doubt = rule.section === "data" ? undefined : doubtAboutArtwork(board, rule.needs);
  const doubted = (defect: Defect): Defect =>
    doubt && !defect.assumed && defect.category === "A" ? { ...defect, assumed: doubt } : defect;
  const defects = foldCopies(
    outcome.defects.map((defect) => graded(doubted(defect), entry)),
    board.design.panel,
  ).sort(worstFirst);
  const open: OpenDefect[] = [];
  const accepted: AcceptedFinding[] = [];
  const waivers = board.order.waivers ?? [];
  const idOf = idMaker(rule);
  for (const defect of defects) {
    const id = waivers.length > 0 ? idOf(defect) : undefined;
    const waiver = id && waiverFor(waivers, rule.id, id, defect.refs ?? []);
    if (!waiver) open.push({ defect, id });
    else if (accepted.length < MOST_LISTED) accepted.push({ ...toFinding(rule, defect, id), reason: waiver.reason });
  }
  return { rule, outcome, open, accepted };
}

function toCheck({ rule, outcome, open, accepted }: Examined, { board }: Context): Check {
  const own = open.filter(({ listedUnder }) => !listedUnder);
  const findings: Finding[] = [];
  const countByCause = new Map<string, number>();
  const idOf = idMaker(rule);
  for (const { defect, id, alsoMisses } of own) {
    const nth = increment(countByCause, causeKey(defect));
    if (findings.length >= MOST_LISTED && nth !== 1) continue;
    const near = defect.at && !defect.refs?.length ? nearestRef(board, defect.at, defect.layer) : undefined;
    const marks = nth <= MOST_DRAWN_PER_CAUSE ? defect.marks : undefined;
    const finding = citing(toFinding(rule, defect, id ?? idOf(defect)), alsoMisses);
    findings.push({ ...finding, near, copies: defect.copies, marks });
  }
  return {
    rule: rule.id,
    result: open[0]?.defect.category ?? "OK",
    count: own.length,
    findings,
    causes: causesOf(own.map(({ defect }) => defect)),
    accepted: accepted.length > 0 ? accepted : undefined,
    limit: outcome.limit,
    exhibits: outcome.exhibits,
    ...wordsOf(rule, withPointers(withPanelScope(outcome.summary, open), open)),
    source: outcome.source ?? rule.source,
  };
}

/** A rule counts on every board of a panel, while its findings are listed for one. */
function withPanelScope(summary: Text | undefined, open: readonly OpenDefect[]): Text | undefined {
  const hasCount = summary?.template.includes("{count") && open.some(({ defect }) => defect.copies);
  return summary && hasCount ? text("{summary} That is in the whole panel.", { summary }) : summary;
}

/** Says where the defects that another rule lists have gone. */
function withPointers(summary: Text | undefined, open: readonly OpenDefect[]): Text | undefined {
  const elsewhere = open.flatMap(({ listedUnder }) => listedUnder ?? []);
  if (elsewhere.length === 0) return summary;
  const titles = [...new Set(elsewhere)].map(({ title }) => text("“{title}”", { title }));
  const pointer = text("{count} {count|finding is|findings are} listed under {titles}.", {
    count: elsewhere.length,
    titles,
  });
  return summary ? text("{summary} {pointer}", { summary, pointer }) : pointer;
}

function idMaker(rule: Rule): (defect: FoldedDefect) => string {
  const countByIdentity = new Map<string, number>();
  return (defect) => {
    const identity = identityOf(rule, defect);
    const nth = increment(countByIdentity, identity);
    return nth === 1 ? identity : `${identity}-${nth}`;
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
