import type { Finding } from "@firstpass/checks";
import type { Scene } from "../scene/scene.ts";
import { type Budget, pictured } from "./budget.ts";
import type { Edition } from "./edition.ts";
import type { Entry } from "./entries.ts";

/** The width between the margins, on A4 and on Letter alike. */
export const TEXT_WIDTH_MM = 178;

/** One attempt at fitting an edition onto pages. */
export interface Layout {
  readonly edition: Edition;
  readonly scene: Scene;
  readonly budget: Budget;
  /** From 0 to 1: how finely the artwork is drawn. */
  readonly detail: number;
  /** The HTML report, whose board and list take the place of the drawings, the findings and the summary. */
  readonly isOnScreen?: boolean;
  readonly pictured: ReadonlySet<Entry>;
  readonly newFindings: ReadonlySet<Finding>;
}

export function layoutOf(edition: Edition, scene: Scene, budget: Budget, detail = 1): Layout {
  const newFindings = new Set(edition.comparison?.new.map(({ finding }) => finding));
  return { edition, scene, budget, detail, pictured: pictured(edition.entries, scene, budget), newFindings };
}
