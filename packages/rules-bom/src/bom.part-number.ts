import { type Defect, defineRule, undecided } from "@firstpass/checks";
import type { BomLine } from "@firstpass/formats";
import { decodePartNumber } from "@firstpass/parts";
import { text } from "@firstpass/text";
import { type BomView, bomView, fittedRefs, mayBeUnlisted } from "./bom-view.ts";
import { faultOf, orderNumberOf } from "./part-numbers.ts";

export const bomPartNumber = defineRule({
  id: "bom.part-number",
  version: 1,
  title: text("Part numbers"),
  section: "bom",
  needs: ["bom"],
  source: text("Shop practice"),
  why: text(
    "Without its full number a part cannot be quoted or bought, and a buyer's guess may not work in the circuit.",
  ),
  fix: text(
    "Give each fitted part its manufacturer's full number. In a spreadsheet, format that column as text before filling it.",
  ),
  settings: {},
  messages: {
    missing: text("Row {row} of the BOM has no part number."),
    placeholder: text("Row {row} of the BOM has {partNumber} in place of a part number."),
    ruined: text("Row {row} of the BOM has {partNumber} for a part number: a spreadsheet has rewritten it."),
    generic: text("Row {row} of the BOM leaves the choice of part to the shop."),
  },
  check(_board, _settings, context) {
    const view = context.derive(bomView);
    // The missing column is a finding of its own, and would be repeated here for every line.
    if (!view.hasColumn("partNumber") && !view.hasColumn("supplierPartNumber"))
      return undecided(text("Send a BOM with part numbers."));
    const lines = view.boughtLines.filter((line) => line.refs.some((ref) => view.isDesignator(ref)) && !line.consigned);
    const count = lines.filter(orderNumberOf).length;
    return {
      defects: lines.flatMap((line) => defectOf(view, line) ?? []),
      summary: text("{count} of {lines} lines have a part number.", { count, lines: lines.length }),
    };
  },
});

function defectOf(view: BomView, line: BomLine): Defect<"missing" | "placeholder" | "ruined" | "generic"> | undefined {
  const partNumber = line.partNumber ?? line.supplierPartNumber ?? "";
  const fault = partNumber === "" ? "missing" : faultOf(partNumber);
  if (!fault) return undefined;
  const found = { ...view.locate(fittedRefs(line)), values: { row: line.row, partNumber } };
  if (fault === "ruined") return { message: fault, category: "B", ...found };
  const kind = view.kindOf(line);
  if (orderNumberOf(line) || decodePartNumber(line.value ?? "") || mayBeUnlisted(kind)) return undefined;
  if (fault !== "generic") return { message: fault, category: "B", ...found };
  // Any maker's resistor or ceramic capacitor will do, and shops stock them.
  return kind === "resistor" || kind === "ceramic-capacitor"
    ? { message: fault, category: "C", ...found }
    : { message: "placeholder", category: "B", ...found };
}
