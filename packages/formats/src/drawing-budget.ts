import type { Shape } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { LIMITS } from "./limits.ts";
import { Refusal } from "./refusal.ts";

/** No board reaches this far from its origin, and polygon booleans fail well beyond it. */
const FARTHEST_MM = 100_000;

/** Counts what a file draws, so that a few bytes of repeats or arcs cannot fill the memory. */
export class DrawingBudget {
  private objects = 0;
  private vertices = 0;

  /** Refuses a repeat that would pass the limit, before any of it is made. */
  foresee(objects: number): void {
    if (this.objects + objects > LIMITS.graphics) {
      throw new Refusal(text("The file draws more than {limit} objects.", { limit: LIMITS.graphics }));
    }
  }

  spend(objects: number, vertices: number): void {
    this.foresee(objects);
    this.objects += objects;
    this.vertices += vertices;
    if (this.vertices > LIMITS.vertices) {
      throw new Refusal(text("The file's shapes have more than {limit} corners.", { limit: LIMITS.vertices }));
    }
  }

  spendOn(shape: Shape): void {
    this.spend(1, vertexCount(shape));
    withinReach(shape);
  }
}

export function vertexCount(shape: Shape): number {
  if (shape.kind === "stroke") return shape.path.length / 2;
  return shape.rings.reduce((sum, ring) => sum + ring.length / 2, 0);
}

/** Refuses a length or coordinate that is absurd or not a number. */
export function plausibleMm(valueMm: number): number {
  if (Math.abs(valueMm) <= FARTHEST_MM) return valueMm;
  throw new Refusal(text("A size or coordinate is not a number, or is far too large for a circuit board."));
}

export function withinReach<Kind extends Shape>(shape: Kind): Kind {
  plausibleMm(shape.box.minX);
  plausibleMm(shape.box.minY);
  plausibleMm(shape.box.maxX);
  plausibleMm(shape.box.maxY);
  return shape;
}
