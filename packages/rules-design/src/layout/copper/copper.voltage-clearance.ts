import type { CopperGap, CopperLayer, Net } from "@firstpass/board";
import { type Context, type Defect, defineRule, undecided } from "@firstpass/checks";
import { isUnder } from "@firstpass/geometry";
import { type Text, text } from "@firstpass/text";
import {
  type ClearanceColumn,
  clearanceColumnsAt,
  ELECTRICAL_CLEARANCE,
  electricalClearanceMm,
} from "../measure/clearance.ts";
import { leastBy, placeOfGap } from "../measure/places.ts";
import { statedNets, unmatchedNets } from "../measure/stated-nets.ts";
import { gapsFromNets, onePerPlace } from "../measure/voltage-gaps.ts";

const GROUND_NAME = /(^|[^A-Z])([ADP]?GND[AD]?|GROUND|VSS|0V|PE|EARTH)$/i;

interface Potential {
  readonly voltageV: number;
  readonly assumed?: Text;
}

interface Judged extends CopperGap, Potential {
  readonly limitMm: number;
  readonly column: ClearanceColumn;
}

export const copperVoltageClearance = defineRule({
  id: "copper.voltage-clearance",
  version: 1,
  title: text("Clearance for voltage"),
  section: "layout",
  needs: ["copper"],
  source: text("IPC-2221 Table 6-1, in J-STD-001D Appendix D"),
  why: text(
    "Too small a gap for its voltage leaks, tracks and arcs, sooner in damp or thin air. This is not a product-safety creepage check.",
  ),
  fix: text("Move the nets apart, or have the board conformally coated."),
  settings: {},
  shares: [ELECTRICAL_CLEARANCE],
  messages: { close: text("Nets {voltageV} V apart have a gap of {valueMm}. Column {column} asks for {limitMm}.") },
  check(board, _settings, context) {
    const { nets, unmatched } = statedNets(board, "voltageV");
    const { maxVoltageV } = board.order;
    if (nets.length === 0 && maxVoltageV === undefined) {
      if (unmatched.length > 0) return unmatchedNets(unmatched);
      return undecided(
        text(
          "State the nets' voltages in the order file (nets: name, voltageV), or the board's highest (maxVoltageV).",
        ),
      );
    }
    const voltages = new Map(nets.map(({ net, value }) => [net, value]));
    const spreadV = Math.max(0, ...voltages.values()) - Math.min(0, ...voltages.values());
    const highestV = nets.length > 0 ? spreadV : (maxVoltageV ?? 0);
    const checked = new Set(nets.length > 0 ? voltages.keys() : board.nets.filter((net) => !board.isFloating(net)));
    const defects = board.copper.flatMap((layer) => {
      const tooClose = gapsFromNets(board, layer, checked, widestNeededMm(context, layer, highestV))
        .map((gap) =>
          judge(context, gap, potentialAcross(voltages, board.netOf(gap.first), board.netOf(gap.second), highestV)),
        )
        .filter(({ distanceMm, limitMm, voltageV }) => voltageV > 0 && isUnder(distanceMm, limitMm))
        .sort((a, b) => a.distanceMm / a.limitMm - b.distanceMm / b.limitMm);
      return onePerPlace(board, tooClose).map((gap): Defect<"close"> => {
        const { distanceMm: valueMm, limitMm, voltageV, column, assumed } = gap;
        return {
          message: "close",
          category: "A",
          valueMm,
          limitMm,
          values: { voltageV, column },
          assumed,
          ...placeOfGap(board, gap, gap.first, gap.second),
        };
      });
    });
    if (defects.length === 0 && unmatched.length > 0) return unmatchedNets(unmatched);
    return {
      defects,
      limit: text("By voltage, layer and covering"),
      summary:
        unmatched.length > 0
          ? unmatchedNets(unmatched).notApplicable
          : text("Checked for up to {highestV} V.", { highestV }),
    };
  },
});

function widestNeededMm(context: Context, layer: CopperLayer, voltageV: number): number {
  const isHigh = context.ordered("altitudeM") > context.shared(ELECTRICAL_CLEARANCE).highAltitudeM;
  const columns: ClearanceColumn[] = layer.side ? [isHigh ? "B3" : "B2", "B4", "A5", "A6", "A7"] : ["B1"];
  return Math.max(...columns.map((column) => electricalClearanceMm(context, voltageV, column)));
}

function potentialAcross(voltages: ReadonlyMap<Net, number>, first: Net, second: Net, highestV: number): Potential {
  const firstV = voltages.get(first);
  if (firstV === undefined)
    return { voltageV: highestV, assumed: text("The board's highest voltage lies between these two nets") };
  const secondV = voltages.get(second) ?? (second.names.some((name) => GROUND_NAME.test(name)) ? 0 : undefined);
  if (secondV === undefined)
    return { voltageV: Math.abs(firstV), assumed: text("The other net, whose voltage is not stated, is at 0 V") };
  return { voltageV: Math.abs(firstV - secondV) };
}

function judge(context: Context, gap: CopperGap, potential: Potential): Judged {
  const columns = [
    ...clearanceColumnsAt(context, gap.first, gap.from),
    ...clearanceColumnsAt(context, gap.second, gap.to),
  ];
  const neededMm = (column: ClearanceColumn): number => electricalClearanceMm(context, potential.voltageV, column);
  const column = leastBy(columns, (each) => -neededMm(each)) as ClearanceColumn;
  return { ...gap, ...potential, column, limitMm: neededMm(column) };
}
