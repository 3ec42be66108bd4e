import { type Defect, defineRule, undecided } from "@firstpass/checks";
import { text } from "@firstpass/text";
import { bomView, fittedRefs } from "./bom-view.ts";
import { nameOf } from "./lines.ts";

export const bomLifecycle = defineRule({
  id: "bom.lifecycle",
  version: 1,
  title: text("Lifecycle and RoHS"),
  section: "bom",
  needs: ["bom"],
  source: text("Shop practice; Directive 2011/65/EU (RoHS)"),
  why: text(
    "A part that is no longer made must be found at brokers, with a risk of fakes. One part that is not RoHS makes the whole product so.",
  ),
  fix: text("Choose a part that is in production and RoHS-compliant, or list one as an alternative."),
  settings: {},
  messages: {
    obsolete: text("{part} on row {row} is obsolete."),
    obsoleteWithAlternative: text("{part} on row {row} is obsolete. Its alternatives are {alternatives}."),
    notForNewDesigns: text("{part} on row {row} is not recommended for new designs."),
    notRohs: text("{part} on row {row} is not RoHS-compliant."),
  },
  check(_board, _settings, context) {
    const view = context.derive(bomView);
    const known = view.boughtLines
      .map((line) => {
        const record = view.recordOf(line);
        return { line, lifecycle: record?.lifecycle ?? line.facts.lifecycle, rohs: record?.rohs ?? line.facts.rohs };
      })
      .filter(({ lifecycle, rohs }) => lifecycle !== undefined || rohs !== undefined);
    if (known.length === 0) return undecided(text("Add Lifecycle and RoHS columns to the BOM."));

    const defects: Defect<"obsolete" | "obsoleteWithAlternative" | "notForNewDesigns" | "notRohs">[] = [];
    for (const { line, lifecycle, rohs } of known) {
      const { row, alternatives = [] } = line;
      const found = { ...view.locate(fittedRefs(line)), values: { part: nameOf(line), row, alternatives } };
      if (lifecycle === "obsolete" && alternatives.length > 0)
        defects.push({ message: "obsoleteWithAlternative", category: "C", ...found });
      else if (lifecycle === "obsolete") defects.push({ message: "obsolete", category: "B", ...found });
      if (lifecycle === "not-for-new-designs") defects.push({ message: "notForNewDesigns", category: "C", ...found });
      if (rohs === false && context.ordered("rohs")) {
        const assumed = context.isStated("rohs")
          ? undefined
          : text("The order does not say whether the product must be RoHS-compliant.");
        defects.push({ message: "notRohs", category: "A", assumed, ...found });
      }
    }
    return {
      defects,
      summary: text("Known for {count} of {lines} lines.", { count: known.length, lines: view.boughtLines.length }),
    };
  },
});
