// Shows the worst findings of some rules on one picture, for whoever is writing or tuning them.
import { parseArgs } from "node:util";
import { analyze } from "@firstpass/analysis";
import { builtInProfile, type Check, type Finding, rankOf } from "@firstpass/checks";
import { closeUpSvg, launchBrowser, sceneOf } from "@firstpass/report";
import Handlebars from "handlebars";
import { readInputs } from "../packages/cli/src/read-inputs.ts";

const USAGE = "Usage: node scripts/contact-sheet.ts <package> <rule prefix> out.png [--count 12] [--profile NAME]";
const SHEET = `<meta charset="utf-8">
<body style="margin:8px;display:grid;grid-template-columns:repeat(4,1fr);gap:10px;font:13px 'IBM Plex Sans'">
{{#each this}}<div style="min-width:0">{{{svg}}}<b>{{category}} {{rule}}</b> ({{x}}, {{y}}) {{refs}}<br>{{message}}</div>{{/each}}`;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "12" }, profile: { type: "string" } },
});
const [input, prefix, output] = positionals;
const profile = values.profile === undefined ? undefined : builtInProfile(values.profile);
if (!input || prefix === undefined || !output?.endsWith(".png") || (values.profile && !profile)) {
  console.error(USAGE);
  process.exit(2);
}

const { report, board } = await analyze(await readInputs([input]), { profile });
const checks = report.checks.filter((check) => check.rule.startsWith(prefix));
for (const { rule, result, count, reason } of checks) console.log(result, rule, count, reason ?? "");

const scene = sceneOf(board);
const cells = worstOf(checks)
  .slice(0, Number(values.count))
  .map(({ rule, finding }) => ({ ...finding, rule, refs: finding.refs.slice(0, 6), svg: closeUpSvg(scene, finding) }));
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.setViewport({ width: 1600, height: 300 });
  await page.setContent(Handlebars.compile(SHEET)(cells));
  await page.screenshot({ path: output as `${string}.png`, fullPage: true });
} finally {
  await browser.close();
}

/** The worst of every cause first, then the second worst of each, and so on. */
function worstOf(checks: readonly Check[]): { rule: string; finding: Finding }[] {
  return checks
    .flatMap(({ rule, findings }) =>
      [...Map.groupBy(findings, (finding) => finding.cause).values()].flatMap((group, causeIndex) =>
        group.map((finding, index) => ({ rule, finding, turn: index + causeIndex / 2 })),
      ),
    )
    .sort((a, b) => a.turn - b.turn || rankOf(a.finding.category) - rankOf(b.finding.category));
}
