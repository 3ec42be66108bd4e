import { refKey } from "@firstpass/formats";
import type { Board } from "../board.ts";
import type { Assembly, Component } from "../model/component.ts";

/** Ties each centroid row to the lands that attributes or a netlist name for it. */
export function findAssembly(board: Board): Assembly {
  const components = (board.design.centroid?.placements ?? []).map((placement): Component => {
    const { ref, side, x, y } = placement;
    const lands = board.lands(side).items.filter((land) => land.ref && refKey(land.ref) === refKey(ref));
    return {
      ref,
      side,
      x,
      y,
      mount: lands.some((land) => land.hole) ? "tht" : "smt",
      kind: "other",
      fitted: placement.fitted ?? true,
      lands,
      landsCertain: true,
      thermalLands: [],
      placement,
      facts: {},
      estimatedFacts: [],
    };
  });
  return { components, corrections: [], centroidUnusable: false };
}
