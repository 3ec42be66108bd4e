export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)] ?? Number.NaN;
}

/** The first item with the least measure. */
export function leastBy<Item>(items: Iterable<Item>, measure: (item: Item) => number): Item | undefined {
  let least: { item: Item; value: number } | undefined;
  for (const item of items) {
    const value = measure(item);
    if (!least || value < least.value) least = { item, value };
  }
  return least?.item;
}

export function greatestBy<Item>(items: Iterable<Item>, measure: (item: Item) => number): Item | undefined {
  return leastBy(items, (item) => -measure(item));
}

/** The largest group of items that share a key. */
export function commonest<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  return greatestBy(Map.groupBy(items, keyOf).values(), (group) => group.length) ?? [];
}

/** Sorts the items, and splits them wherever two neighbours differ by more than `breakAt`. */
export function runsOf<Item>(items: readonly Item[], measure: (item: Item) => number, breakAt: number): Item[][] {
  const runs: Item[][] = [];
  let last = -Infinity;
  for (const item of items.toSorted((a, b) => measure(a) - measure(b))) {
    if (measure(item) - last > breakAt) runs.push([]);
    runs.at(-1)?.push(item);
    last = measure(item);
  }
  return runs;
}

export function percent(part: number, whole: number): number {
  return whole > 0 ? Math.round((100 * part) / whole) : 0;
}
