import type { Point } from "@firstpass/geometry";
import { type LengthUnit, unitNamed } from "../table/numbers.ts";

const SAMPLED_PARTS = 100;
// Neighbouring parts on a board are 0.5 to 20 mm apart, and a board is under 700 mm long.
const CLOSEST_PARTS_MM = 0.45;
const FARTHEST_PARTS_MM = 20;
const LONGEST_BOARD_MM = 700;
const LONGEST_BOARD_INCH = LONGEST_BOARD_MM / 25.4;

/** From a line such as "UUNITS = MILS", "## Unit = mm, Angle = deg." or "X,Y in mils". */
export function unitInRemark(remark: string): LengthUnit | undefined {
  const statement =
    /(?:units?|единицы|单位|einheit|unidades|x ?[,/]? ?y in|(?:coordinates|dimensions|measurements|values)(?: are)? in)(.*)/i.exec(
      remark,
    )?.[1];
  const units = (statement ?? "")
    .split(/[^\p{L}]+/u)
    .filter((word) => word !== "in" || /[:=] ?in\b(?! \p{L})/u.test(remark));
  return units.map(unitNamed).find(Boolean);
}

/** The unit in which these places are as far apart as parts on a board are. */
export function likeliestUnit(places: readonly Point[]): LengthUnit {
  const step = Math.ceil(places.length / SAMPLED_PARTS);
  const gaps = places.filter((_, index) => index % step === 0).map((place) => nearestGap(place, places));
  const usualGap = gaps.filter(Number.isFinite).sort((a, b) => a - b)[Math.floor(gaps.length / 2)];
  if (usualGap === undefined) return "mm";
  const reach = places.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  if (usualGap < CLOSEST_PARTS_MM && reach < LONGEST_BOARD_INCH) return "inch";
  if (usualGap < FARTHEST_PARTS_MM || reach < LONGEST_BOARD_MM) return "mm";
  return usualGap > 1000 * CLOSEST_PARTS_MM && reach > 1000 * LONGEST_BOARD_INCH ? "um" : "mil";
}

function nearestGap(place: Point, places: readonly Point[]): number {
  return places.reduce(
    (least, { x, y }) => Math.min(least, Math.hypot(x - place.x, y - place.y) || Infinity),
    Infinity,
  );
}
