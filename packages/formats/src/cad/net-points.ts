import { ShapeIndex } from "@firstpass/geometry";
import type { NetPoint } from "../netlist/netlist.ts";
import type { CadBoard, CadLayer } from "./cad-board.ts";

/** A point for each pin's and via's pad on the outer copper, as an IPC-D-356 netlist would list them. */
export function netPointsOf(copper: readonly CadLayer[], drills: CadBoard["drills"]): NetPoint[] {
  const throughDrills = drills.filter(({ span }) => !span || (span[0] === 1 && span[1] === copper.length));
  const throughHoles = new ShapeIndex(throughDrills.flatMap((drill) => drill.hits));
  const points = new Map<string, NetPoint>();
  const outer = copper.length > 1 ? [copper[0], copper.at(-1)] : copper;
  outer.forEach((layer, position) => {
    for (const { flashedAt, attributes, clear } of layer?.graphics ?? []) {
      const isVia = attributes?.function === "ViaPad";
      if (!flashedAt || !attributes || clear || !(isVia || attributes.pin)) continue;
      const { net, ref, pin } = attributes;
      // A via in the middle of a surface-mount pad does not make it a through-hole pin.
      const hole = throughHoles.at(flashedAt).find((hit) => isVia || hit.purpose !== "via");
      const access = hole ? "both" : position === 0 ? "top" : "bottom";
      const drilled = hole && { drillMm: 2 * hole.shape.radiusMm, plated: hole.plated };
      const key = `${flashedAt.x} ${flashedAt.y} ${access} ${ref} ${pin}`;
      points.set(key, { ...flashedAt, net, ref, pin, isVia, access, ...drilled });
    }
  });
  return [...points.values()];
}
