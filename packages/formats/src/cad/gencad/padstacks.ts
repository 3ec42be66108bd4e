import {
  circle,
  compose,
  IDENTITY,
  orientedBox,
  rotation,
  type Shape,
  scaling,
  TOLERANCE_MM,
  type Transform,
  transformShape,
} from "@firstpass/geometry";
import { ORIGIN } from "../../gerber/pad-shapes.ts";
import { undefinedName } from "../records.ts";
import type { Group, Row, Sections } from "./sections.ts";

export interface Padstack {
  readonly lands: readonly { readonly layer: string; readonly shape: Shape }[];
  readonly drillMm: number;
  /** GenCAD does not say, so a hole is plated if it has a land wider than itself. */
  readonly plated: boolean;
}

/** MIRRORX mirrors about the x axis. */
export function mirrorNamed(name: string | undefined): Transform {
  if (name === "MIRRORX") return scaling(1, -1);
  return name === "MIRRORY" ? scaling(-1, 1) : IDENTITY;
}

export function isCopper(layer: string): boolean {
  return /^(?:TOP|BOTTOM|ALL|INNER|(?:INNER|POWER|GROUND|LAYER)-?\d+)$/.test(layer);
}

export class Padstacks {
  private readonly file: Sections;
  private readonly pads: ReadonlyMap<string, Group>;
  private readonly stacks: ReadonlyMap<string, Group>;
  private readonly finished = new Map<string, Padstack>();

  constructor(file: Sections) {
    this.file = file;
    this.pads = file.named("PADS", "PAD");
    this.stacks = file.named("PADSTACKS", "PADSTACK");
  }

  has(name: string): boolean {
    return this.stacks.has(name);
  }

  /** A pin or via may name a bare pad instead of a padstack; that pad lies on `layer`. */
  get(name: string, layer: string): Padstack {
    const key = this.has(name) ? name : `${name}\n${layer}`;
    const padstack = this.finished.get(key) ?? this.finish(name, layer);
    this.finished.set(key, padstack);
    return padstack;
  }

  private finish(name: string, bareLayer: string): Padstack {
    const stack = this.stacks.get(name);
    const drillMm = Math.max(0, stack ? this.file.mm(stack.head, 1) : this.file.mm(this.pad(name).head, 2));
    const lands = stack
      ? stack.rows.filter((row) => row.keyword === "PAD").map((row) => this.land(row))
      : [{ layer: drillMm > 0 ? "ALL" : bareLayer, shape: this.shapeOf(name) }];
    const isRing = (shape: Shape): boolean => orientedBox(shape).widthMm > drillMm + 2 * TOLERANCE_MM;
    const plated = lands.some(({ layer, shape }) => isCopper(layer) && isRing(shape));
    return { lands: lands.filter(({ layer }) => plated || drillMm === 0 || !isCopper(layer)), drillMm, plated };
  }

  private land(row: Row): Padstack["lands"][number] {
    const [name = "", layer = "", angle, mirror] = row.fields;
    const by = compose(mirrorNamed(mirror), rotation(angle === undefined ? 0 : this.file.number(row, 2)));
    return { layer: layer.toUpperCase(), shape: transformShape(this.shapeOf(name), by) };
  }

  private shapeOf(name: string): Shape {
    return this.file.filled(this.pad(name).rows) ?? circle(ORIGIN, 0);
  }

  private pad(name: string): Group {
    const pad = this.pads.get(name);
    if (!pad) throw undefinedName(name);
    return pad;
  }
}
