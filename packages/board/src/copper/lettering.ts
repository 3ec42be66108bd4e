import { boxArea, boxHeight, boxWidth, mergeBoxes, touchingGroups } from "@firstpass/geometry";
import type { Net } from "../model/connections.ts";

const TALLEST_LETTER_MM = 15;
const LETTER_SPACING_MM = 0.8;
const FEWEST_LETTERS = 3;

/**
 * Which of the nets that reach no land and no hole are text or a logo, rather than an island of a pour.
 * Stroked text is known by its strokes; filled text by standing in a group.
 */
export function findLettering(floating: readonly Net[]): Set<Net> {
  const lettering = new Set<Net>();
  const filled: { net: Net; shape: ReturnType<typeof boxArea> }[] = [];
  for (const net of floating) {
    const box = mergeBoxes(net.features.map((feature) => feature.shape.box));
    const isMarked = net.features.every((feature) => feature.attributes?.function === "NonConductor");
    if (isMarked || net.features.every((feature) => feature.origin === "draw")) lettering.add(net);
    else if (Math.min(boxWidth(box), boxHeight(box)) <= TALLEST_LETTER_MM) filled.push({ net, shape: boxArea(box) });
  }
  for (const onLayer of Map.groupBy(filled, ({ net }) => net.features[0]?.layer).values()) {
    for (const group of touchingGroups(onLayer, LETTER_SPACING_MM)) {
      const isFlashed = group.every(({ net }) => net.features.length === 1 && net.features[0]?.origin === "flash");
      if (group.length >= FEWEST_LETTERS && !isFlashed) for (const { net } of group) lettering.add(net);
    }
  }
  return lettering;
}
