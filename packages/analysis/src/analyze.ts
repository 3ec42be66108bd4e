import { Board, readDesign } from "@firstpass/board";
import { defaultProfile, type Profile, type Report, type Rule, review, type StepListener } from "@firstpass/checks";
import { type InputFile, LIMITS, type Order } from "@firstpass/formats";
import type { PartsTable } from "@firstpass/parts";
import { ruleSetWith } from "./rule-set.ts";
import { withTimeLimit } from "./time-limit.ts";

export interface AnalysisOptions {
  readonly profile?: Profile;
  /** Overrides, key by key, an order file in the upload. */
  readonly order?: Order;
  readonly partsTable?: PartsTable;
  /** The shop's own rules, run with the built-in ones. */
  readonly rules?: readonly Rule[];
  readonly onStep?: StepListener;
}

export interface Analysis {
  readonly report: Report;
  readonly board: Board;
}

/** Reviews a package. Throws an InputError if nothing in it is usable. */
export async function analyze(files: readonly InputFile[], options: AnalysisOptions = {}): Promise<Analysis> {
  const board = new Board(await readDesign(files, options.order), options.partsTable);
  const { rules, profile = defaultProfile(), onStep } = options;
  const report = withTimeLimit(LIMITS.analysisSeconds, files[0]?.path ?? "", () =>
    review(board, ruleSetWith(rules), profile, onStep),
  );
  return { report, board };
}
