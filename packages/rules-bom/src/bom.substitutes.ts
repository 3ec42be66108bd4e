import { type Defect, defineRule, undecided } from "@firstpass/checks";
import type { BomLine } from "@firstpass/formats";
import { text } from "@firstpass/text";
import { bomView, fittedRefs } from "./bom-view.ts";

type Message = "inPartNumber" | "inNotes" | "instruction" | "unmarked";

const SECOND_NUMBER = /\S{4} (or|или|oder|o|\/) \S{4}|或|\d\S*; ?\S*\d|\d\S*, \S*\d\S{4}/i;
const OFFERS_SUBSTITUTE =
  /\bor (equiv|similar)|\b(equivalent|substitut\w*|alternat\w+|also (accept|ok))|\balso \S*\d|can be (used|replaced)|аналог|замен|также|替代|ersatz/i;
const INSTRUCTION =
  /\b(mount|place|install|fit|solder|bend|cut|trim|glue)(ed)? (it |this |them )?(on|at|with|by|after|before|flush|flat|last|first|vertical|horizontal|upside|only|leads|to)|hand.solder|\brotated?\b|pin 1 (to|must|fac)|устанавливать (на|только|после)|паять|手焊|von hand/i;

export const bomSubstitutes = defineRule({
  id: "bom.substitutes",
  version: 1,
  title: text("Alternatives and instructions"),
  section: "bom",
  needs: ["bom"],
  source: text("Shop practice"),
  why: text(
    "The BOM is loaded into purchasing software, which reads columns and not remarks. The people on the line see the assembly drawing, not the BOM.",
  ),
  fix: text(
    "Put alternatives in an Alternatives column, mark parts that must not be replaced in a Critical column, and move instructions to the assembly drawing.",
  ),
  settings: {},
  messages: {
    inPartNumber: text("Row {row} of the BOM has more than one choice in its part number: {words}"),
    inNotes: text("Row {row} of the BOM offers an alternative in a remark: {words}"),
    instruction: text("Row {row} of the BOM holds an assembly instruction: {words}"),
    unmarked: text("The BOM does not say which parts may be replaced and which must not."),
  },
  check(_board, _settings, context) {
    const view = context.derive(bomView);
    const defects = view.boughtLines.flatMap((line) =>
      remarksOn(line).map(
        ([message, words]): Defect<Message> => ({
          message,
          category: "C",
          ...view.locate(fittedRefs(line)),
          values: { row: line.row, words },
        }),
      ),
    );
    const withAlternatives = view.lines.filter((line) => line.alternatives || line.isAlternative).length;
    const critical = view.lines.filter((line) => line.critical).length;
    const saysNothing =
      withAlternatives + critical === 0 && !view.hasColumn("alternatives") && !view.hasColumn("critical");
    if (saysNothing && view.hasColumn("partNumber")) defects.push({ message: "unmarked", category: "C" });
    if (saysNothing && defects.length === 0) return undecided(text("Send a BOM with part numbers."));
    return {
      defects,
      summary: text("Lines with alternatives: {withAlternatives}. Marked as critical: {critical}.", {
        withAlternatives,
        critical,
      }),
    };
  },
});

function remarksOn({ partNumber = "", notes = "", critical, isAlternative }: BomLine): [Message, string][] {
  const remarks: [Message, string][] = [];
  if (SECOND_NUMBER.test(partNumber)) remarks.push(["inPartNumber", partNumber]);
  if (!critical && !isAlternative && OFFERS_SUBSTITUTE.test(notes)) remarks.push(["inNotes", notes]);
  if (INSTRUCTION.test(notes)) remarks.push(["instruction", notes]);
  return remarks;
}
