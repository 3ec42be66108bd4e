import { amount, defineRule, faults, isOver, text } from "firstpass";

export default defineRule({
  id: "shop.largest-hole",
  version: 1,
  title: text("Largest drilled hole"),
  section: "layout",
  needs: ["drill"],
  source: text("Shop practice"),
  why: text("A hole larger than our largest drill has to be routed, which takes longer."),
  fix: text("Use a smaller hole, or draw it in the outline."),
  settings: { mostMm: amount("The largest drill").default(3) },
  messages: { large: text("A hole is {valueMm}; our largest drill is {limitMm}.") },
  check(board, { mostMm }) {
    const large = board.holes.items.filter((hole) => !hole.isSlot && isOver(hole.diameterMm, mostMm));
    return {
      defects: large.map((hole) => ({
        message: "large",
        category: "C",
        at: hole,
        layer: "drill",
        valueMm: hole.diameterMm,
        limitMm: mostMm,
        marks: faults(hole.shape),
      })),
    };
  },
});
