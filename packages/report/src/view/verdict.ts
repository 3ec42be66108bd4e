import { CATEGORIES, type Category, type Result, type Verdict } from "@firstpass/checks";
import { type Text, text } from "@firstpass/text";
import type { Edition } from "./edition.ts";
import { type Entry, placeCount } from "./entries.ts";

export const VERDICT_NAMES: Readonly<Record<Verdict, Text>> = {
  ready: text("Ready to build"),
  improve: text("Buildable, with changes advised"),
  rework: text("Changes needed before building"),
  incomplete: text("Files are missing"),
};

export const CATEGORY_NAMES: Readonly<Record<Category, Text>> = {
  A: text("Must be changed"),
  B: text("Change advised"),
  C: text("Minor"),
  X: text("For the shop"),
};

export const RESULT_MEANINGS: Readonly<Record<Result, Text>> = {
  A: text("Must be changed: the board cannot be built as it is, or will fail."),
  B: text("Buildable, but a change would improve the process or save cost."),
  C: text("Minor: worth correcting when the design is next opened."),
  X: text("The shop's own matter: tooling to order, or a point for its engineer to judge."),
  OK: text("Checked, and within the limit."),
  NA: text("Not relevant to this board, or not decidable from what was sent. The comment says which."),
};

export interface VerdictView {
  readonly key: Verdict;
  readonly name: Text;
  readonly sentence: Text;
  readonly nextStep: Text;
  /** Says that the verdict does not cover what could not be checked. */
  readonly caveat?: Text;
}

export interface CategoryCount {
  readonly category: Category;
  readonly name: Text;
  readonly count: number;
  readonly places?: Text;
}

export function verdictView({ report, entries }: Edition): VerdictView {
  const count = report.checks.filter((check) => check.result === "NA" && check.notApplicable !== "not-relevant").length;
  const caveat = count > 0 ? text("{count} {count|check|checks} could not be made.", { count }) : undefined;
  return { key: report.verdict, name: VERDICT_NAMES[report.verdict], ...advice(report.verdict, entries), caveat };
}

export function categoryCounts({ entries, isShopCopy }: Edition): CategoryCount[] {
  return CATEGORIES.filter((category) => isShopCopy || category !== "X").map((category) => {
    const own = entries.filter((entry) => entry.category === category);
    const count = placeCount(own);
    const places = count > own.length ? text("in {count} {count|place|places}", { count }) : undefined;
    return { category, name: CATEGORY_NAMES[category], count: own.length, places };
  });
}

/** The product with its revision. */
export function boardName({ job: { product, revision } }: Edition): Text {
  return revision ? text("{product}, revision {revision}", { product, revision }) : text("{product}", { product });
}

function advice(verdict: Verdict, entries: readonly Entry[]): Pick<VerdictView, "sentence" | "nextStep"> {
  const countOf = (category: Category): { count: number } => ({
    count: entries.filter((entry) => entry.category === category).length,
  });
  switch (verdict) {
    case "ready":
      return {
        sentence: text("Nothing was found that would stop or slow the building of this board."),
        nextStep: text("Place the order. No new files are needed."),
      };
    case "improve":
      return {
        sentence: text(
          "The board can be built as it is; {count} {count|change|changes} would improve yield or save cost.",
          countOf("B"),
        ),
        nextStep: text("Go through the B findings, then either send a new revision or confirm the order as it stands."),
      };
    case "rework":
      return {
        sentence: text(
          "The board should not be built as it is: {count} {count|finding|findings} must be resolved first.",
          countOf("A"),
        ),
        nextStep: text("Pass this report to the designer, have the A findings corrected, and send the new files."),
      };
    case "incomplete":
      return {
        sentence: text("The board cannot be built from this package: files that it needs are missing or unreadable."),
        nextStep: text("Send the files named in the findings below, and the review will be run again."),
      };
  }
}
