import { pathLength, pointAlong } from "@firstpass/geometry";
import type { Board } from "../board.ts";
import type { CopperFeature } from "../model/layers.ts";

const ANTENNA_NET = /(^|[^a-z])(ant|antenna|aerial)([^a-z]|$)/i;
const ANTENNA_REF = /^(AE|ANT|WA)\d/i;
/** A quarter wave at 6 GHz on FR-4. */
const SHORTEST_ANTENNA_MM = 7;
const NARROWEST_ANTENNA_MM = 0.3;

/** Known by name, or by being long and wide and lying where the board's pours have been cleared on every layer. */
export function isAntenna(board: Board, run: readonly CopperFeature[]): boolean {
  const [first] = run;
  if (!first) return false;
  const net = board.netOf(first);
  if (run.some((feature) => feature.attributes?.function === "EtchedComponent")) return true;
  if (net.names.some((name) => ANTENNA_NET.test(name))) return true;
  if (board.landsOn(net).some((land) => ANTENNA_REF.test(board.componentOf(land)?.ref ?? land.ref ?? ""))) return true;
  const clearMm = run.reduce((sumMm, feature) => sumMm + clearLengthMm(board, feature), 0);
  return clearMm >= SHORTEST_ANTENNA_MM && hasPours(board);
}

function clearLengthMm(board: Board, { line, layer }: CopperFeature): number {
  if (!line || 2 * line.radiusMm < NARROWEST_ANTENNA_MM) return 0;
  const lengthMm = pathLength(line.path);
  const { point } = pointAlong(line.path, lengthMm / 2);
  return board.copper.some((other) => other.index !== layer && other.features.covers(point)) ? 0 : lengthMm;
}

function hasPours(board: Board): boolean {
  return board.copper.some((layer) => layer.features.items.some((feature) => board.useOf(feature) === "pour"));
}
