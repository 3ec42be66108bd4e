import { type Area, area, containsPoint, type Path, vertexOf } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import type { DrawingBudget } from "../../drawing-budget.ts";
import { Refusal } from "../../refusal.ts";
import { appendArc, areaWithHoles } from "../outlines.ts";
import type { LineRecord } from "./job.ts";

/** Gathers the OB, OS and OC records of a surface or a package outline. */
export class Contours {
  private islands: { readonly ring: number[]; readonly holes: Path[] }[] = [];
  private holes: { readonly ring: number[]; readonly islandsBefore: number }[] = [];
  private open: number[] | undefined;
  private readonly budget: DrawingBudget;

  constructor(budget: DrawingBudget) {
    this.budget = budget;
  }

  /** False if the record is not part of a contour. */
  add(record: LineRecord): boolean {
    const kind = record.word(0);
    if (kind === "OB") {
      this.open = [record.mm(1), record.mm(2)];
      if (record.word(3) === "H") this.holes.push({ ring: this.open, islandsBefore: this.islands.length });
      else this.islands.push({ ring: this.open, holes: [] });
    } else if (kind === "OS" || kind === "OC") {
      if (!this.open) throw new Refusal(text("A contour is continued that was never begun."));
      if (kind === "OS") this.open.push(record.mm(1), record.mm(2));
      else appendArc(this.open, record.point(1), record.point(3), /^y/i.test(record.word(5)), this.budget);
    } else if (kind === "OE") this.open = undefined;
    else return false;
    return true;
  }

  /** Each island with its holes. Starts afresh. */
  take(): Area[] {
    const { islands, holes } = this;
    this.islands = [];
    this.holes = [];
    const extents = islands.length > 1 && holes.length > 0 ? islands.map(({ ring }) => area([ring])) : [];
    for (const { ring, islandsBefore } of holes) {
      // A hole follows its island, but an island inside an earlier hole may come between them.
      const owner = extents.findLastIndex(
        (each, index) => index < islandsBefore && containsPoint(each, vertexOf(ring, 0)),
      );
      islands[owner < 0 ? Math.max(0, islandsBefore - 1) : owner]?.holes.push(ring);
    }
    return islands.flatMap((island) => areaWithHoles(island.ring, island.holes) ?? []);
  }
}
