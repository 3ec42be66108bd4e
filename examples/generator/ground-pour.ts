import type { Graphic } from "@firstpass/formats";
import {
  type Area,
  boxCentre,
  boxHeight,
  boxWidth,
  offset,
  type Shape,
  segment,
  subtract,
  touches,
} from "@firstpass/geometry";

const CLEARANCE_MM = 0.3;
const EDGE_CLEARANCE_MM = 0.6;
const NARROWEST_MM = 0.3;
const SPOKE_MM = 0.4;
const COARSE = { errorMm: 0.005 };

/** A ground pour round what is already on a layer, with thermal reliefs at `soldered` and no islands. */
export function groundPour(
  outline: Area,
  strangers: readonly Shape[],
  soldered: readonly Shape[],
  anchors: readonly Shape[],
): Graphic[] {
  const reliefs = soldered.flatMap((pad) =>
    subtract(offset([pad], CLEARANCE_MM, COARSE), spokesOf(pad), COARSE.errorMm),
  );
  const keptOut = [...offset(strangers, CLEARANCE_MM, COARSE), ...reliefs];
  const free = subtract(offset([outline], -EDGE_CLEARANCE_MM, COARSE), keptOut, COARSE.errorMm);
  return offset(offset(free, -NARROWEST_MM / 2, COARSE), NARROWEST_MM / 2, COARSE)
    .filter((piece) => anchors.some((anchor) => touches(anchor, piece)))
    .map((shape) => ({ shape, origin: "region" }));
}

function spokesOf({ box }: Shape): Shape[] {
  const { x, y } = boxCentre(box);
  const reachX = boxWidth(box) / 2 + CLEARANCE_MM;
  const reachY = boxHeight(box) / 2 + CLEARANCE_MM;
  return [
    segment({ x: x - reachX, y }, { x: x + reachX, y }, SPOKE_MM),
    segment({ x, y: y - reachY }, { x, y: y + reachY }, SPOKE_MM),
  ];
}
