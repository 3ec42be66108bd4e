import type { Board, Component } from "@firstpass/board";
import { type Defect, defineRule, undecided } from "@firstpass/checks";
import { kindOf } from "@firstpass/parts";
import { text } from "@firstpass/text";
import { bomView, mayBeUnlisted } from "./bom-view.ts";
import { NO_DESIGNATORS } from "./lines.ts";

export const bomUnlistedPlacement = defineRule({
  id: "bom.unlisted-placement",
  version: 1,
  title: text("Placed parts missing from the BOM"),
  section: "bom",
  needs: ["bom", "centroid"],
  source: text("Shop practice"),
  why: text(
    "A part that is not in the BOM is not bought, and the shop cannot tell whether its place is meant to stay empty.",
  ),
  fix: text("Add the part to the BOM, marked as not fitted if that is what is meant."),
  settings: {},
  messages: { unlisted: text("{refs} is in the centroid, but not in the BOM. It will not be fitted.") },
  check(board, _settings, context) {
    const view = context.derive(bomView);
    if (view.refs.length === 0) return undecided(NO_DESIGNATORS);
    const parts = view.placements.filter(({ ref, value, package: name, fitted }) => {
      return (
        fitted !== false &&
        !mayBeUnlisted(kindOf(ref, [value, name])) &&
        (view.isListed(ref) || !isBareCopper(board, view.componentOf(ref)))
      );
    });
    const defects = parts
      .filter(({ ref }) => !view.isListed(ref))
      .map(({ ref }): Defect<"unlisted"> => ({ message: "unlisted", category: "B", ...view.locate([ref]) }));
    return {
      defects,
      summary: text("{listed} of {placed} placed parts are in the BOM.", {
        listed: parts.length - defects.length,
        placed: parts.length,
      }),
    };
  },
});

/** Pads for probes or wires, edge contacts, printed antennas and holes are footprints that take no part. */
function isBareCopper(board: Board, component: Component | undefined): boolean {
  if (!component) return false;
  const { lands, kind } = component;
  if (kind === "other" && lands.length <= 1) return true;
  return lands.length > 0 && !lands.some((land) => board.intent.isSoldered(land));
}
