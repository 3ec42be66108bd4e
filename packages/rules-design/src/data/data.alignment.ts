import { type Defect, defineRule } from "@firstpass/checks";
import { text } from "@firstpass/text";

const messages = {
  misregistered: text("{notice}"),
  centroidCorrected: text("{correction}"),
  centroidUnusable: text(
    "The centroid does not fit the lands at any origin, unit or mirroring. It may be from another revision.",
  ),
};

export const dataAlignment = defineRule({
  id: "data.alignment",
  version: 1,
  title: text("Alignment of drill, layers and centroid"),
  section: "data",
  needs: ["copper"],
  source: text("Shop practice"),
  why: text(
    "Files that are shifted or mirrored against one another put holes beside their pads and parts beside their lands.",
  ),
  fix: text("Export every file with the same origin and unit, seen from the top, with no mirroring."),
  settings: {},
  messages,
  check(board) {
    const defects: Defect<keyof typeof messages>[] = [];
    for (const { kind, path, ambiguous, text: notice } of board.design.notices) {
      if (kind !== "moved" && kind !== "unregistered") continue;
      // A netlist is only compared with the artwork: nothing is built from it.
      const source = board.design.files.find((file) => file.path === path || file.path.startsWith(`${path}/`));
      const category = source?.role === "netlist" || source?.role === "cad" ? "C" : ambiguous ? "B" : "A";
      defects.push({ message: "misregistered", category, cause: path, values: { notice } });
    }
    const { corrections, centroidUnusable } = board.assembly;
    // With no lands found at all, the fault may as well lie in the mask or in its reading.
    const category = board.allLands.length > 0 ? "A" : "B";
    if (centroidUnusable) defects.push({ message: "centroidUnusable", category });
    else if (corrections.length > 0) {
      const correction = corrections.reduce((first, second) => text("{first} {second}", { first, second }));
      defects.push({ message: "centroidCorrected", category: "C", values: { correction } });
    }
    const count = board.holes.items.filter((hole) => hole.pads.length > 0).length;
    return { defects, summary: text("{count} plated {count|hole lies|holes lie} in copper.", { count }) };
  },
});
