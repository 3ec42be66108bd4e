import { type Context, type Defect, defineRule, undecided } from "@firstpass/checks";
import { text } from "@firstpass/text";
import { bottlenecksOf, type Neck } from "../measure/bottlenecks.ts";
import { CURRENT, currentCarriedA, widthNeededMm } from "../measure/current.ts";
import { leastBy, placeOfGap } from "../measure/places.ts";
import { withoutPours } from "../measure/planes.ts";
import { type StatedNet, statedNets, unmatchedNets } from "../measure/stated-nets.ts";

const messages = {
  narrow: text(
    "{name} is to carry {currentA} A, but narrows to {valueMm}, which carries {carriedA} A. It needs {limitMm}.",
  ),
  parallel: text(
    "{name} is to carry {currentA} A, but passes through {count} narrow paths that carry {carriedA} A together. One path would need {limitMm}.",
  ),
};

export const copperCurrent = defineRule({
  id: "copper.current",
  version: 1,
  title: text("Current capacity"),
  section: "layout",
  needs: ["copper"],
  source: text("IPC-2221, conductor width for current"),
  why: text("Copper too narrow for its current overheats, lifts from the laminate and in the end burns open."),
  fix: text("Widen the copper, double it on another layer, or order heavier copper."),
  settings: {},
  shares: [CURRENT],
  messages,
  check(board, _settings, context) {
    const blind = withoutPours(board);
    if (blind) return blind;
    const { nets, unmatched } = statedNets(board, "currentA");
    if (nets.length + unmatched.length === 0)
      return undecided(text("State the power nets' currents in the order file (nets: name, currentA)."));
    const defects = nets.flatMap((stated) => overloadsOf(context, stated));
    if (defects.length === 0 && unmatched.length > 0) return unmatchedNets(unmatched);
    return {
      defects,
      limit: text("A rise of {riseC} °C", { riseC: context.ordered("temperatureRiseC") }),
      summary:
        unmatched.length > 0
          ? unmatchedNets(unmatched).notApplicable
          : text("Checked {names}.", { names: [...new Set(nets.map(({ name }) => name))] }),
    };
  },
});

function overloadsOf(context: Context, { net, name, value: currentA }: StatedNet): Defect<keyof typeof messages>[] {
  const { board } = context;
  const terminals = new Set(board.landsOn(net).map((land) => land.hole ?? land)).size;
  const carriedBy = ({ layer, across }: Neck): number => currentCarriedA(context, layer, across.distanceMm);
  const bottlenecks = bottlenecksOf(board, net, (layer) => widthNeededMm(context, layer, currentA));
  return bottlenecks.flatMap((necks) => {
    const carriedA = necks.reduce((sumA, neck) => sumA + carriedBy(neck), 0);
    if (carriedA >= currentA) return [];
    const { layer, across, feature } = leastBy(necks, (neck) => -carriedBy(neck)) as Neck;
    return {
      message: necks.length > 1 ? "parallel" : "narrow",
      category: "A",
      cause: name,
      valueMm: across.distanceMm,
      limitMm: widthNeededMm(context, layer, currentA),
      values: { name, currentA, carriedA: Math.floor(100 * carriedA) / 100, count: necks.length },
      // Between two lands there is no doubt; with more, a thin branch may feed only a capacitor.
      assumed: terminals > 2 ? text("This branch carries the net's whole current") : undefined,
      ...placeOfGap(board, across, feature),
    };
  });
}
