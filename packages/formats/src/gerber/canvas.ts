import { boxArea, growBox, mergeBoxes, type Transform, translation } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { type DrawingBudget, vertexCount, withinReach } from "../drawing-budget.ts";
import { Refusal } from "../refusal.ts";
import type { Graphic } from "./artwork.ts";
import { regionGraphic, transformGraphic } from "./graphics.ts";

export interface Repeat {
  readonly columns: number;
  readonly rows: number;
  readonly stepXMm: number;
  readonly stepYMm: number;
}

/** Collects graphics in drawing order, into the image or into the block aperture being defined. */
export class Canvas {
  graphics: Graphic[] = [];
  private readonly openBlocks: { code: number; outside: Graphic[] }[] = [];
  private repeat: (Repeat & { readonly target: Graphic[]; readonly start: number }) | undefined;
  private knockout: { clear: boolean; borderMm: number; start: number } | undefined;
  private readonly budget: DrawingBudget;

  constructor(budget: DrawingBudget) {
    this.budget = budget;
  }

  get inBlock(): boolean {
    return this.openBlocks.length > 0;
  }

  add(graphic: Graphic): void {
    this.budget.spendOn(graphic.shape);
    this.graphics.push(graphic);
  }

  addCopies(graphics: readonly Graphic[], by: Transform, togglePolarity: boolean): void {
    for (const graphic of graphics) this.add(transformGraphic(graphic, by, togglePolarity));
  }

  openBlock(code: number): void {
    this.openBlocks.push({ code, outside: this.graphics });
    this.graphics = [];
  }

  closeBlock(): { code: number; graphics: Graphic[] } {
    const block = this.openBlocks.pop();
    if (!block) throw new Refusal(text("A block aperture is closed that was never opened."));
    const { graphics } = this;
    this.graphics = block.outside;
    return { code: block.code, graphics };
  }

  openRepeat(repeat: Repeat): void {
    this.closeRepeat();
    this.repeat = { ...repeat, target: this.graphics, start: this.graphics.length };
  }

  closeRepeat(): void {
    if (!this.repeat) return;
    const { columns, rows, stepXMm, stepYMm, target, start } = this.repeat;
    this.repeat = undefined;
    const originals = target.slice(start);
    if (originals.length === 0) return;
    const copies = columns * rows - 1;
    const vertices = originals.reduce((sum, graphic) => sum + vertexCount(graphic.shape), 0);
    this.budget.spend(copies * originals.length, copies * vertices);
    // Copies go up each column in turn; the order shows where they overlap and erase.
    for (let copy = 1; copy <= copies; copy++) {
      const by = translation(Math.floor(copy / rows) * stepXMm, (copy % rows) * stepYMm);
      for (const original of originals) {
        const graphic = transformGraphic(original, by);
        withinReach(graphic.shape);
        target.push(graphic);
      }
    }
  }

  /** A knockout with a border goes under whatever is drawn until it is closed. */
  openKnockout(clear: boolean, borderMm: number): void {
    this.knockout = { clear, borderMm, start: this.graphics.length };
  }

  closeKnockout(): void {
    if (!this.knockout) return;
    const { clear, borderMm, start } = this.knockout;
    this.knockout = undefined;
    const boxes = this.graphics.slice(start).map((graphic) => graphic.shape.box);
    if (boxes.length === 0) return;
    this.graphics.splice(start, 0, regionGraphic(boxArea(growBox(mergeBoxes(boxes), borderMm)), clear));
  }
}
