import { amount, type Defect, defineRule, undecided } from "@firstpass/checks";
import type { BomLine } from "@firstpass/formats";
import { partKey, readRatings } from "@firstpass/parts";
import { text } from "@firstpass/text";
import { type BomView, bomView, fittedRefs } from "./bom-view.ts";
import { orderNumberOf } from "./part-numbers.ts";
import { formatValue, quantityOf, valuesDiffer } from "./ratings.ts";

export const bomDuplicatePart = defineRule({
  id: "bom.duplicate-part",
  version: 1,
  title: text("Part number on several lines"),
  section: "bom",
  needs: ["bom"],
  source: text("Shop practice"),
  why: text(
    "Each line is bought, counted and loaded on a feeder of its own. One number with two values means that one line gets the wrong part.",
  ),
  fix: text("Merge the lines that are one part, and correct the part number of any that is not."),
  settings: { valueSlackPercent: amount("Values this close are the same value, rounded") },
  messages: {
    differentValues: text("{partNumber} is on rows {rows} of the BOM with different values: {values}."),
    repeated: text("{partNumber} is on rows {rows} of the BOM."),
  },
  check(_board, { valueSlackPercent }, context) {
    const view = context.derive(bomView);
    const numbered = view.boughtLines.filter(orderNumberOf);
    if (numbered.length === 0) return undecided(text("Send a BOM with part numbers."));
    // A BOM with a row for each designator repeats its parts by design.
    const isGrouped = view.lines.some((line) => line.refs.length > 1);
    const groups = [...Map.groupBy(numbered, (line) => partKey(orderNumberOf(line) ?? "")).values()];

    const defects = groups.flatMap((lines): Defect<"differentValues" | "repeated">[] => {
      const [first, second] = lines;
      if (!first || !second) return [];
      const partNumber = orderNumberOf(first) ?? "";
      const values = distinctValues(view, lines, valueSlackPercent);
      const found = {
        ...view.locate(lines.flatMap(fittedRefs)),
        values: { partNumber, values, rows: lines.map((line) => String(line.row)) },
      };
      if (values.length > 1) return [{ message: "differentValues", category: "A", cause: partNumber, ...found }];
      return isGrouped && lines.every((line) => line.path === first.path)
        ? [{ message: "repeated", category: "C", ...found }]
        : [];
    });
    return { defects, summary: text("{count} different {count|part|parts}.", { count: groups.length }) };
  },
});

/** Only passives have values that can be compared: an LED's or a connector's is often just its label. */
function distinctValues(view: BomView, lines: readonly BomLine[], slackPercent: number): string[] {
  const distinct: { value: number; written: string }[] = [];
  for (const line of lines) {
    const quantity = quantityOf(view.kindOf(line));
    const value =
      quantity &&
      (readRatings(line.value ?? "", quantity).value ?? readRatings(line.description ?? "", quantity).value);
    if (!quantity || value === undefined) continue;
    if (distinct.every((other) => valuesDiffer(other.value, value, slackPercent)))
      distinct.push({ value, written: formatValue(value, quantity) });
  }
  return distinct.map(({ written }) => written);
}
