import { circle, type Point, type Transform, transformPoint, transformShape } from "@firstpass/geometry";
import type { DrawingBudget } from "../../drawing-budget.ts";
import type { DrillHit } from "../../drill/drill-data.ts";
import type { Graphic, GraphicAttributes } from "../../gerber/artwork.ts";
import { ORIGIN } from "../../gerber/pad-shapes.ts";
import type { Side } from "../../side.ts";
import type { CadLayer } from "../cad-board.ts";
import { isCopper, type Padstack } from "./padstacks.ts";

/** What has been drawn so far, by GenCAD layer name. */
export class Layout {
  readonly hits: DrillHit[] = [];
  private readonly layers = new Map<string, Graphic[]>();
  private readonly budget: DrawingBudget;

  constructor(budget: DrawingBudget) {
    this.budget = budget;
  }

  add(layer: string, graphic: Graphic): void {
    this.budget.spendOn(graphic.shape);
    const graphics = this.layers.get(layer) ?? [];
    this.layers.set(layer, graphics);
    graphics.push(graphic);
  }

  addHole(at: Point, diameterMm: number, facts: Omit<DrillHit, "shape">): void {
    const shape = circle(at, diameterMm);
    this.budget.spendOn(shape);
    if (diameterMm > 0) this.hits.push({ shape, ...facts });
  }

  addPadstack(
    { lands, drillMm, plated }: Padstack,
    by: Transform,
    turnOver: boolean,
    attributes: GraphicAttributes,
  ): void {
    const flashedAt = transformPoint(ORIGIN, by);
    for (const { layer, shape } of lands) {
      const side = turnOver ? layer.replace(/TOP$|BOTTOM$/, (name) => (name === "TOP" ? "BOTTOM" : "TOP")) : layer;
      this.add(side, { shape: transformShape(shape, by), origin: "flash", flashedAt, attributes });
    }
    const purpose = attributes.function === "ViaPad" ? "via" : plated ? "component" : "mechanical";
    this.addHole(flashedAt, drillMm, { plated: plated || purpose === "via", purpose });
  }

  /** Top first. `innerDescending` is for writers that number the inner layers from the bottom. */
  copper(innerDescending: boolean): CadLayer[] {
    const numberOf = (name: string): number => Number(/-?\d+$/.exec(name)?.[0]);
    const inner = [...this.layers.keys()]
      .filter((name) => isCopper(name) && /\d$/.test(name))
      .sort((a, b) => (innerDescending ? -1 : 1) * (numberOf(a) - numberOf(b)));
    return ["TOP", ...inner, "BOTTOM"].map((name) => ({
      name,
      graphics: [name, "ALL", ...(inner.includes(name) ? ["INNER"] : [])].flatMap(
        (part) => this.layers.get(part) ?? [],
      ),
    }));
  }

  sided(prefix: string): Partial<Record<Side, CadLayer>> {
    const layerOf = (name: string): CadLayer | undefined => {
      const graphics = this.layers.get(name);
      return graphics && { name, graphics };
    };
    const [top, bottom] = [layerOf(`${prefix}_TOP`), layerOf(`${prefix}_BOTTOM`)];
    return { ...(top && { top }), ...(bottom && { bottom }) };
  }
}
