import { styleText } from "node:util";
import {
  CATEGORIES,
  type Category,
  type Cause,
  compareReports,
  partsOfMessage,
  type Report,
  rankOf,
  type Verdict,
} from "@firstpass/checks";
import { formatText } from "@firstpass/text";

const MOST_FINDINGS_SHOWN = 6;
const MOST_REFS_SHOWN = 3;

const VERDICTS: Readonly<Record<Verdict, string>> = {
  ready: "Ready to build",
  improve: "Buildable, with improvements to make",
  rework: "Needs rework before it can be built",
  incomplete: "Incomplete: core files are missing",
};

const COLOURS = { A: "red", B: "yellow", C: "cyan", X: "gray" } as const satisfies Record<Category, string>;

/** Text from an upload must not reach the terminal as control codes. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, " ");
}

/** One line that rewrites itself on a terminal, and nothing when piped. */
export function showProgress(step: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[2K${step.slice(0, process.stderr.columns - 1 || undefined)}`);
}

/** `styleText` leaves the text plain when the output is piped or NO_COLOR is set. */
export function summaryOf(report: Report, written: readonly string[], previous?: Report): string {
  const causes = report.checks.flatMap((check) => check.causes.map((cause) => ({ check, cause })));
  const counts = CATEGORIES.map(
    (category) => [category, causes.filter(({ cause }) => cause.category === category).length] as const,
  )
    .filter(([category, count]) => category !== "X" || count > 0)
    .map(([category, count]) => `${count} ${category}`);
  const worst = causes
    .filter(({ cause }) => rankOf(cause.category) <= rankOf("B"))
    .sort((a, b) => rankOf(a.cause.category) - rankOf(b.cause.category));
  const lines = worst.slice(0, MOST_FINDINGS_SHOWN).map(({ check, cause }) => {
    const worstOfCause = check.findings.find((finding) => finding.cause === cause.key);
    const message = worstOfCause ? formatText(partsOfMessage(worstOfCause).message) : "";
    const more = whereabouts(cause);
    return `  ${styleText(COLOURS[cause.category], cause.category)} ${check.rule}: ${printable(message + more)}`;
  });
  if (worst.length > MOST_FINDINGS_SHOWN) lines.push(`  and ${worst.length - MOST_FINDINGS_SHOWN} more in the report`);
  const failed = report.checks.filter((check) => check.notApplicable === "failed");
  const unread = report.files.filter((file) => file.unreadable);
  return [
    `${styleText("bold", VERDICTS[report.verdict])}: ${counts.join(", ")}`,
    ...(previous ? [changesSince(previous, report)] : []),
    ...lines,
    ...unread.map((file) => `  could not read ${printable(file.path)}`),
    ...failed.map((check) => `  could not check ${check.rule}`),
    ...written.map((path) => `Wrote ${path}`),
  ].join("\n");
}

function changesSince(previous: Report, report: Report): string {
  const changes = compareReports(previous, report);
  return `  Since the previous report: ${changes.fixed.length} fixed, ${changes.new.length} new, ${changes.unchanged.length} unchanged`;
}

function whereabouts({ count, refs }: Cause): string {
  const named = refs.length > MOST_REFS_SHOWN ? [...refs.slice(0, MOST_REFS_SHOWN), "…"] : refs;
  const details = [count > 1 ? `${count} places` : "", named.join(", ")].filter(Boolean);
  return details.length > 0 ? ` (${details.join(": ")})` : "";
}
