import { boxContainsBox, growBox, isDisc, ShapeIndex, stroke } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import type { DrillHit } from "../../drill/drill-data.ts";
import type { WarningList } from "../../refusal.ts";
import type { CadBoard, CadLayer } from "../cad-board.ts";

const ASSUMED_RING_MM = 0.2;
const SAME_OUTLINE_MM = 0.005;

/** KiCad 9 writes the outline of a plated slot's pad in place of the slot's own, which would read as no ring at all. */
export function withKicadSlotsNarrowed(
  drills: CadBoard["drills"],
  copper: readonly CadLayer[],
  warnings: WarningList,
): CadBoard["drills"] {
  const pads = new ShapeIndex(copper[0]?.graphics.filter(({ origin }) => origin === "flash") ?? []);
  const narrowed = (hit: DrillHit): DrillHit => {
    const { shape, plated } = hit;
    if (!plated || isDisc(shape) || shape.radiusMm <= ASSUMED_RING_MM) return hit;
    const fillsPad = pads
      .search(shape.box)
      .some(
        ({ shape: pad, attributes }) => attributes?.pin && boxContainsBox(growBox(shape.box, SAME_OUTLINE_MM), pad.box),
      );
    if (!fillsPad) return hit;
    warnings.add(
      text(
        "The file gives plated slots the size of their pads. A ring of {ringMm} was assumed: send the drill file too.",
        {
          ringMm: ASSUMED_RING_MM,
        },
      ),
    );
    return { ...hit, shape: stroke(shape.path, 2 * (shape.radiusMm - ASSUMED_RING_MM)) };
  };
  return drills.map((drill) => ({ ...drill, hits: drill.hits.map(narrowed) }));
}
