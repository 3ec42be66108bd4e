import { Board, readDesign } from "@firstpass/board";
import { defaultProfile, type Observer, type Profile, type Report, type Rule, review } from "@firstpass/checks";
import type { InputFile, Order } from "@firstpass/formats";
import type { PartsTable } from "@firstpass/parts";
import { ruleSetWith } from "./rule-set.ts";

export interface AnalysisOptions {
  readonly profile?: Profile;
  /** Overrides, key by key, an order file in the upload. */
  readonly order?: Order;
  readonly partsTable?: PartsTable;
  /** The shop's own rules, run with the built-in ones. */
  readonly rules?: readonly Rule[];
  readonly observe?: Observer;
}

export interface Analysis {
  readonly report: Report;
  readonly board: Board;
}

/** Reviews a package. Throws an InputError if nothing in it is usable. */
export async function analyze(files: readonly InputFile[], options: AnalysisOptions = {}): Promise<Analysis> {
  const board = new Board(await readDesign(files, options.order), options.partsTable);
  const report = review(board, ruleSetWith(options.rules), options.profile ?? defaultProfile(), options.observe);
  return { report, board };
}
