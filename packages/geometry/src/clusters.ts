import { DisjointSets } from "./disjoint-sets.ts";
import { touches } from "./distance.ts";
import type { Shape } from "./shape.ts";
import { ShapeIndex } from "./spatial-index.ts";

/** Groups items that touch, or come within `withinMm`, directly or through one another. */
export function touchingGroups<Item extends { readonly shape: Shape }>(
  source: readonly Item[] | ShapeIndex<Item>,
  withinMm = 0,
): Item[][] {
  const index = source instanceof ShapeIndex ? source : new ShapeIndex(source);
  const { items } = index;
  const sets = new DisjointSets(items.length);
  items.forEach(({ shape }, position) => {
    for (const other of index.searchPositions(shape.box, withinMm + 1e-6)) {
      if (other <= position || sets.find(other) === sets.find(position)) continue;
      if (touches(shape, (items[other] as Item).shape, withinMm)) sets.join(position, other);
    }
  });
  return sets.groups(items);
}
