import { type ComparedFinding, compareReports, type Finding, type Report, rankOf } from "@firstpass/checks";
import { type Text, text } from "@firstpass/text";

/** One rule's A or B findings that a new rule set adds or takes away. */
export interface Change {
  readonly kind: "appeared" | "went";
  readonly rule: string;
  readonly title: Text;
  readonly category: Finding["category"];
  readonly count: number;
  readonly example: Text;
  readonly limit?: { readonly before: Text; readonly after: Text };
}

const matters = ({ finding }: ComparedFinding): boolean => finding.category === "A" || finding.category === "B";

/** For two reports of the same files. A finding regraded from C to B has appeared; one regraded from B to C has gone. */
export function changesBetween(previous: Report, current: Report): Change[] {
  const comparison = compareReports(previous, current);
  const regraded = comparison.unchanged.filter(({ finding, before }) => finding.category !== before.category);
  const switchedOff = comparison.unchecked.filter(({ rule }) => isSwitchedOff(current, rule));
  const downgraded = regraded.filter((now) => !matters(now)).map(({ rule, before }) => ({ rule, finding: before }));
  const lists = {
    appeared: [...comparison.new, ...regraded],
    went: [...comparison.fixed, ...switchedOff, ...downgraded],
  };
  const changesOf = (kind: Change["kind"]): Change[] =>
    [...Map.groupBy(lists[kind].filter(matters), ({ rule, finding }) => `${rule} ${finding.category}`).values()]
      .map((group): Change => {
        const { rule, finding } = group[0] as ComparedFinding;
        const check = [...current.checks, ...previous.checks].find((candidate) => candidate.rule === rule);
        const { limitBefore: before, limitAfter: after } =
          comparison.changedRules.find((changed) => changed.rule === rule) ?? {};
        return {
          kind,
          rule,
          title: check?.title ?? text("{rule}", { rule }),
          category: finding.category,
          count: group.length,
          example: finding.text,
          limit: before && after && { before, after },
        };
      })
      .sort((a, b) => rankOf(a.category) - rankOf(b.category));
  return [...changesOf("appeared"), ...changesOf("went")];
}

/** A rule that could not look this time has not cleared its findings; one that is no longer run has. */
function isSwitchedOff({ checks }: Report, rule: string): boolean {
  return !checks.some((check) => check.rule === rule);
}

export function describeChange({ kind, limit, ...values }: Change): Text {
  const change =
    kind === "appeared"
      ? text("New: {count} {category} {count|finding|findings} from {title} ({rule}). {example}", values)
      : text("No longer applies: {count} {category} {count|finding|findings} from {title} ({rule}). {example}", values);
  return limit ? text("{change} The limit was: {before}. It is now: {after}.", { change, ...limit }) : change;
}
