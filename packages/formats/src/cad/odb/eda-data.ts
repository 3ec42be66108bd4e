import { boxArea, circle, joinAreas, type Point, rectangle, type Shape } from "@firstpass/geometry";
import { DrawingBudget } from "../../drawing-budget.ts";
import type { NetPoint } from "../../netlist/netlist.ts";
import type { Side } from "../../side.ts";
import type { CadPackage } from "../parts.ts";
import { Contours } from "./contours.ts";
import type { Job, LineRecord } from "./job.ts";

/** What a feature is part of: a pin's pad, a via, a trace or a plane. */
export interface Subnet {
  readonly net: string | undefined;
  readonly kind: string;
  readonly toeprint?: { readonly side: Side; readonly component: number; readonly pin: number };
}

export interface EdaData {
  readonly nets: readonly (string | undefined)[];
  readonly packages: readonly CadPackage[];
  /** By layer name in lower case, then by the feature's position in that layer. */
  readonly subnets: ReadonlyMap<string, ReadonlyMap<number, Subnet>>;
}

const NO_NET = "$NONE$";

export function readEdaData(job: Job, step: string): EdaData {
  const nets: (string | undefined)[] = [];
  const packages: { name: string; outline?: Shape; pins: Map<string, Point> }[] = [];
  const subnets = new Map<string, Map<number, Subnet>>();
  const layers: Map<number, Subnet>[] = [];
  const contours = new Contours(new DrawingBudget());
  let subnet: Subnet | undefined;
  const file = job.file(`steps/${step}/eda/data`);
  if (!file) return { nets, packages, subnets };
  job.eachRecord(file, (record) => {
    const kind = record.word(0);
    const latest = packages.at(-1);
    if (kind === "FID") {
      if (subnet) layers[record.number(2)]?.set(record.number(3), subnet);
    } else if (kind === "SNT") subnet = subnetOf(record, nets.at(-1));
    else if (kind === "NET") nets.push(netName(record));
    else if (kind === "FGR") subnet = undefined;
    else if (kind === "LYR") {
      for (const name of record.fields.slice(1)) {
        const features = new Map<number, Subnet>();
        layers.push(features);
        subnets.set(name.toLowerCase(), features);
      }
    } else if (kind === "PKG") packages.push({ name: record.word(1), pins: new Map() });
    else if (kind === "PIN") latest?.pins.set(record.word(1), record.point(3));
    // Outlines after the first pin are the pins' own.
    else if (latest?.pins.size === 0 && !contours.add(record)) latest.outline ??= outlineOf(record, contours);
  });
  return { nets, packages, subnets };
}

/** The step's CAD netlist, for jobs that do not tie their features to nets. */
export function readCadNetlist(job: Job, step: string): NetPoint[] {
  const names = new Map<string, string | undefined>();
  const points: NetPoint[] = [];
  const file = job.file(`steps/${step}/netlists/cadnet/netlist`);
  if (!file) return points;
  job.eachRecord(file, (record) => {
    const first = record.word(0);
    if (first.startsWith("$")) names.set(first.slice(1), netName(record));
    const access = ({ T: "top", D: "bottom", B: "both" } as const)[record.word(4).charAt(0)];
    if (!access || !/^-?\d+$/.test(first)) return;
    points.push({ ...record.point(2), net: names.get(first), access, isVia: record.fields.includes("v") });
  });
  return points;
}

function netName(record: LineRecord): string | undefined {
  const name = record.fields.slice(1).join(" ");
  return name === NO_NET || name === "" ? undefined : name;
}

function subnetOf(record: LineRecord, net: string | undefined): Subnet {
  const kind = record.word(1);
  if (kind !== "TOP") return { net, kind };
  const side = record.word(2) === "B" ? "bottom" : "top";
  return { net, kind, toeprint: { side, component: record.number(3), pin: record.number(4) } };
}

function outlineOf(record: LineRecord, contours: Contours): Shape | undefined {
  const kind = record.word(0);
  if (kind === "CR") return circle(record.point(1), 2 * record.mm(3));
  if (kind === "SQ") return rectangle(record.point(1), 2 * record.mm(3), 2 * record.mm(3));
  if (kind === "RC") {
    const { x, y } = record.point(1);
    return boxArea({ minX: x, minY: y, maxX: x + record.mm(3), maxY: y + record.mm(4) });
  }
  const pieces = kind === "CE" ? contours.take() : [];
  return pieces.length > 0 ? joinAreas(pieces) : undefined;
}
