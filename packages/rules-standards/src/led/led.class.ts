import { amount, type Defect, defineRule, undecided } from "@firstpass/checks";
import type { Order } from "@firstpass/formats";
import { text } from "@firstpass/text";
import type { z } from "zod";
import { hasMetalBase, LED_BOARDS } from "./tolerances.ts";

const settings = {
  conductivityWmK: amount("From this, class B or C"),
  transferWm2K: amount("From this, class C"),
  strengthV: amount("From this, insulation grade III"),
};

type Settings = z.infer<z.ZodObject<typeof settings>>;
type Fault = Defect<"thermal" | "insulation" | "none">;

export const ledClass = defineRule({
  id: "led.class",
  version: 1,
  title: text("Thermal class and insulation grade"),
  section: "led",
  standards: LED_BOARDS,
  needs: [],
  source: text("IEC 62326-20:2016 4, table 1"),
  why: text("A base that carries less heat than the design expects shortens the LEDs' life."),
  fix: text("Choose a base whose measured figures give the class, or order another class."),
  settings,
  messages: {
    thermal: text("Thermal class {ordered} is ordered, but the base is of class {found}."),
    insulation: text("Insulation grade {ordered} is ordered, but the stated electric strength gives grade {found}."),
    none: text("The stated conductivity and heat transfer fit no class."),
  },
  check(board, limits, context) {
    const { ledClass: ordered = "", withstandVoltageV } = board.order;
    const [orderedClass = "", orderedGrade = ""] = ordered.split("-");
    const grade = withstandVoltageV === undefined ? "I" : withstandVoltageV < limits.strengthV ? "II" : "III";
    const measured = measuredClass(board.order, limits);
    if (measured === "none") return { defects: [{ message: "none", category: "B" }] };
    const material = context.ordered("material");
    const found = measured ?? (hasMetalBase(context) || /ceramic|керами/i.test(material) ? "C" : "A");
    const typical = text("{material} is typically of class {found}.", { material, found });
    const defects: Fault[] = [];
    if (found < orderedClass)
      defects.push({
        message: "thermal",
        category: "A",
        values: { ordered: orderedClass, found },
        assumed: measured ? undefined : typical,
      });
    if (grade.length < orderedGrade.length) {
      defects.push({
        message: "insulation",
        category: withstandVoltageV ? "A" : "B",
        values: { ordered: orderedGrade, found: grade },
      });
    }
    if (!measured && defects.length === 0) {
      return undecided(
        text("{typical} State thermalConductivityWmK, heatTransferWm2K and withstandVoltageV in the order file.", {
          typical,
        }),
      );
    }
    return { defects, summary: measured ? text("The board is of class {found}-{grade}.", { found, grade }) : typical };
  },
});

/** Both figures are measured on the board. Conductivity over thickness would put every board in class C. */
function measuredClass(
  { thermalConductivityWmK, heatTransferWm2K }: Order,
  limits: Settings,
): "A" | "B" | "C" | "none" | undefined {
  if (thermalConductivityWmK === undefined || heatTransferWm2K === undefined) return undefined;
  const conducts = thermalConductivityWmK >= limits.conductivityWmK;
  if (heatTransferWm2K >= limits.transferWm2K) return conducts ? "C" : "none";
  return conducts ? "B" : "A";
}
