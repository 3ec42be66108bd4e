import {
  containsPoint,
  isDisc,
  type Path,
  pathsOf,
  type Shape,
  ShapeIndex,
  stroke,
  vertexOf,
} from "@firstpass/geometry";
import type { DrillHit } from "../../drill/drill-data.ts";
import { platingIn } from "../../drill/tool-table.ts";
import { asDrilled, chainEdges, closedPath, isClosed } from "../outlines.ts";
import type { Subnet } from "./eda-data.ts";
import type { Feature } from "./features.ts";
import { type Job, unitNamed } from "./job.ts";

export interface Cuts {
  readonly hits: readonly DrillHit[];
  readonly edges: readonly Path[];
}

/** The options of the `.drill` attribute, in order. */
const DRILL_TYPES = ["PLATED", "NON_PLATED", "VIA"];
const SAME_SIZE_MM = 0.003;
/** A rout path this near the profile is the cutter going round the board. */
const ALONG_PROFILE_MM = 0.05;

/** Holes have their finished size where the tool table gives one: a fab's job draws the larger drill. */
export function drillLayer(
  job: Job,
  folder: string,
  features: readonly Feature[],
  subnets: ReadonlyMap<number, Subnet> | undefined,
): Cuts {
  const table = job.settings(`${folder}/tools`);
  const mmPerSize = (unitNamed(table.values.get("UNITS")) ?? job.mmPerUnit) / 1000;
  const tools = table.blocks.map(({ values }) => ({
    number: values.get("NUM"),
    type: values.get("TYPE"),
    drillMm: Number(values.get("DRILL_SIZE")) * mmPerSize,
    finishedMm: Number(values.get("FINISH_SIZE")) * mmPerSize,
  }));
  const byNumber = new Map(tools.map((tool) => [tool.number, tool]));
  const hits: DrillHit[] = [];
  const edges: Path[] = [];
  features.forEach(({ graphics, drill, toolNumber }, position) => {
    for (const graphic of graphics.filter(({ clear }) => !clear)) {
      const shape = asDrilled(graphic.shape);
      if (!shape) {
        edges.push(...pathsOf(graphic.shape).map(closedPath));
        continue;
      }
      const fits = (tool?: { drillMm: number }): boolean =>
        Math.abs((tool?.drillMm ?? 0) - 2 * shape.radiusMm) < SAME_SIZE_MM;
      const tool = fits(byNumber.get(toolNumber)) ? byNumber.get(toolNumber) : tools.find(fits);
      const type = DRILL_TYPES[Number(drill)] ?? tool?.type;
      const subnet = subnets?.get(position);
      const isVia = subnet ? subnet.kind === "VIA" : type === "VIA";
      hits.push({
        shape:
          tool && tool.finishedMm > 0 && tool.finishedMm < tool.drillMm ? stroke(shape.path, tool.finishedMm) : shape,
        plated: type ? type !== "NON_PLATED" : platingIn(folder.replaceAll("_", " ")),
        purpose: isVia ? "via" : subnet?.toeprint && type !== "NON_PLATED" ? "component" : undefined,
      });
    }
  });
  return { hits, edges };
}

/** What a rout layer adds to the profile: cut-outs and slots inside the board. With no profile, it is the profile. */
export function routLayer(features: readonly Feature[], board: readonly Shape[]): Cuts {
  const graphics = features.flatMap((feature) => feature.graphics).filter(({ clear }) => !clear);
  const rim = new ShapeIndex(board.flatMap(pathsOf).map((ring) => ({ shape: stroke(closedPath(ring), 0) })));
  const isInside = (shape: Shape): boolean =>
    board.length === 0 ||
    (rim.touching(shape, ALONG_PROFILE_MM).length === 0 &&
      board.some((piece) => containsPoint(piece, vertexOf(pathsOf(shape)[0] ?? [], 0))));

  const edges = graphics.flatMap(({ shape, swept }) =>
    !swept && shape.kind === "area" && isInside(shape) ? shape.rings.map(closedPath) : [],
  );
  const hits: DrillHit[] = [];
  // A line of no length is a stutter in a chain, not a hole.
  const strokes = graphics
    .filter(({ origin, shape }) => origin === "flash" || !isDisc(shape))
    .map((graphic) => graphic.swept ?? graphic.shape)
    .filter((shape) => shape.kind === "stroke");
  for (const [radiusMm, group] of Map.groupBy(strokes, (shape) => shape.radiusMm)) {
    for (const path of chainEdges(group.map((shape) => shape.path))) {
      const shape = stroke(path, 2 * radiusMm);
      if (!isInside(shape)) continue;
      if (board.length === 0 || isClosed(path) || radiusMm === 0) edges.push(path);
      else hits.push({ shape });
    }
  }
  return { hits, edges };
}
