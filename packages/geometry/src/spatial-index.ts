import Flatbush from "flatbush";
import { type Box, boxAround, type Point } from "./box.ts";
import { containsPoint, touches } from "./distance.ts";
import type { Shape } from "./shape.ts";

/** Larger than any count of items, so that its multiples visit each position once. */
const SCATTER_PRIME = 100_000_007;
const MOST_FOR_INSERTION = 48;

/** A static R-tree over anything that has a bounding box. */
export class SpatialIndex<Item> {
  readonly items: readonly Item[];
  readonly #boxAt: (position: number) => Box;
  #tree: Flatbush | undefined;

  constructor(items: readonly Item[], boxOf: (item: Item) => Box) {
    this.items = items;
    this.#boxAt = (position) => boxOf(items[position] as Item);
  }

  /** Items whose boxes come within `marginMm` of the box, in their own order, so that a tie falls the same way anywhere. */
  search(box: Box, marginMm = 0): Item[] {
    const found: Item[] = [];
    for (const position of ascending(this.searchPositions(box, marginMm))) found.push(this.items[position] as Item);
    return found;
  }

  /** As `search`, but gives positions in `items`, in no order. */
  searchPositions(box: Box, marginMm = 0): number[] {
    if (this.items.length === 0) return [];
    this.#tree ??= this.#build();
    const found = this.#tree.search(box.minX - marginMm, box.minY - marginMm, box.maxX + marginMm, box.maxY + marginMm);
    for (let at = 0; at < found.length; at++) found[at] = this.#positionOf(found[at] as number);
    return found;
  }

  /** Visits once each pair whose boxes come within `marginMm`, the earlier item first. */
  eachPair(marginMm: number, visit: (first: Item, second: Item) => void): void {
    this.items.forEach((first, position) => {
      for (const other of this.searchPositions(this.#boxAt(position), marginMm)) {
        if (other > position) visit(first, this.items[other] as Item);
      }
    });
  }

  /** The tree's quicksort turns quadratic on some regular orders, such as two layers of the same pads, so items go in scattered. */
  #positionOf(entry: number): number {
    return (entry * SCATTER_PRIME) % this.items.length;
  }

  #build(): Flatbush {
    const tree = new Flatbush(this.items.length, 8);
    for (let entry = 0; entry < this.items.length; entry++) {
      const box = this.#boxAt(this.#positionOf(entry));
      tree.add(box.minX, box.minY, box.maxX, box.maxY);
    }
    tree.finish();
    return tree;
  }
}

/** An index of things with a shape, which also answers exact questions. */
export class ShapeIndex<Item extends { readonly shape: Shape }> extends SpatialIndex<Item> {
  constructor(items: readonly Item[]) {
    super(items, (item) => item.shape.box);
  }

  at(point: Point): Item[] {
    return this.search(boxAround(point)).filter((item) => containsPoint(item.shape, point));
  }

  covers(point: Point): boolean {
    return this.search(boxAround(point)).some((item) => containsPoint(item.shape, point));
  }

  /** Items that overlap the shape, or come within `withinMm` of it. */
  touching(shape: Shape, withinMm = 0): Item[] {
    return this.search(shape.box, withinMm).filter((item) => touches(item.shape, shape, withinMm));
  }
}

/** Most searches find a handful, which insertion sorts far faster than the built-in sort starts. */
function ascending(positions: number[]): number[] {
  if (positions.length > MOST_FOR_INSERTION) return positions.sort((a, b) => a - b);
  for (let next = 1; next < positions.length; next++) {
    const position = positions[next] as number;
    let at = next;
    for (; at > 0 && (positions[at - 1] as number) > position; at--) positions[at] = positions[at - 1] as number;
    positions[at] = position;
  }
  return positions;
}
