import {
  circle,
  compose,
  isDisc,
  joinAreas,
  offset,
  rotation,
  type Shape,
  scaling,
  type Transform,
  transformShape,
  translation,
} from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { DrawingBudget, plausibleMm, vertexCount } from "../../drawing-budget.ts";
import type { Graphic } from "../../gerber/artwork.ts";
import { expose } from "../../gerber/exposure.ts";
import { drawGraphic, flashGraphic, regionGraphic } from "../../gerber/graphics.ts";
import { ORIGIN } from "../../gerber/pad-shapes.ts";
import type { InputFile } from "../../input.ts";
import { cutShort, excerpt, Refusal } from "../../refusal.ts";
import { MM_PER_UNIT } from "../../units.ts";
import { appendArc } from "../outlines.ts";
import { undefinedName } from "../records.ts";
import { Contours } from "./contours.ts";
import { Font } from "./font.ts";
import type { Job, LineRecord } from "./job.ts";
import { standardSymbol } from "./standard-symbols.ts";

/** One record of a features file. The net data refers to features by their position. */
export interface Feature {
  readonly graphics: Graphic[];
  /** The options of `.drill` and `.pad_usage`, by number. */
  readonly drill: string | undefined;
  readonly padUsage: string | undefined;
  readonly isLettering: boolean;
  readonly toolNumber: string;
}

/** Where each kind of feature has its polarity. The tool number follows it. */
const POLARITY_FIELD = new Map([
  ["P", 4],
  ["L", 6],
  ["A", 8],
  ["S", 1],
  ["T", 4],
  ["B", 5],
]);
const RESIZED = "-1";
const DEEPEST_SYMBOL = 20;
/** A text's width factor counts strokes of 12 mil. */
const TEXT_STROKE_MM = 12 * MM_PER_UNIT.mil;

/** Reads features files, and keeps the symbols and fonts that they share. */
export class FeatureReader {
  private readonly job: Job;
  private readonly symbols = new Map<string, Shape>();
  private readonly fonts = new Map<string, Font>();
  private depth = 0;

  constructor(job: Job) {
    this.job = job;
  }

  read(file: InputFile): Feature[] {
    const features: Feature[] = [];
    const budget = new DrawingBudget();
    const contours = new Contours(budget);
    const symbolsByNumber = new Map<string, () => Shape>();
    const symbolOf = (number: string): Shape => {
      const symbol = symbolsByNumber.get(number);
      if (!symbol) throw undefinedName(`$${number}`);
      return symbol();
    };
    let surface: { readonly graphics: Graphic[]; readonly clear: boolean } | undefined;
    let statedCount = 0;
    const addTo = (graphics: Graphic[], added: Iterable<Graphic>): void => {
      for (const graphic of added) {
        budget.spendOn(graphic.shape);
        graphics.push(graphic);
      }
    };
    const visit = (record: LineRecord): void => {
      if (contours.add(record)) return;
      const kind = record.word(0);
      if (kind.startsWith("$")) symbolsByNumber.set(kind.slice(1), this.namedIn(record));
      else if (kind === "F") statedCount = record.number(1);
      else if (kind === "SE" && surface) {
        const { graphics, clear } = surface;
        addTo(
          graphics,
          contours.take().map((shape) => regionGraphic(shape, clear)),
        );
        surface = undefined;
      } else if (!kind.startsWith("ID")) {
        const { feature, clear } = featureOf(record);
        features.push(feature);
        if (kind === "S") surface = { graphics: feature.graphics, clear };
        else addTo(feature.graphics, this.draw(record, clear, symbolOf, budget));
      }
    };
    this.job.eachRecord(file, visit, () => {
      if (surface || features.length < statedCount) throw cutShort();
    });
    return features;
  }

  private namedIn(record: LineRecord): () => Shape {
    const name = record.word(1);
    const suffix = record.word(2);
    const mmPerUnit = suffix === "I" ? MM_PER_UNIT.inch : suffix === "M" ? MM_PER_UNIT.mm : record.mmPerUnit;
    let shape: Shape | undefined;
    return () => {
      shape ??= this.userSymbol(name) ?? standardSymbol(name, mmPerUnit);
      if (!shape) throw undefinedName(name);
      return shape;
    };
  }

  private userSymbol(name: string): Shape | undefined {
    const file = this.job.file(`symbols/${name}/features`);
    if (!file || this.symbols.has(name)) return this.symbols.get(name);
    if (++this.depth > DEEPEST_SYMBOL) {
      throw new Refusal(text("The symbol “{name}” contains itself.", { name: excerpt(name) }));
    }
    const shape = expose(this.read(file).flatMap((feature) => feature.graphics)) ?? circle(ORIGIN, 0);
    this.depth--;
    this.symbols.set(name, shape);
    return shape;
  }

  private draw(
    record: LineRecord,
    clear: boolean,
    symbolOf: (number: string) => Shape,
    budget: DrawingBudget,
  ): Iterable<Graphic> {
    const kind = record.word(0);
    if (kind === "P") return [padOf(record, clear, symbolOf)];
    if (kind === "T") return this.lettering(record, clear);
    if (kind === "B") {
      this.job.warnings.add(text("A bar code is not drawn."));
      return [];
    }
    const path = [record.mm(1), record.mm(2)];
    const end = record.point(3);
    if (kind === "A") appendArc(path, end, record.point(5), /^y/i.test(record.word(10)), budget);
    else if (end.x !== path[0] || end.y !== path[1]) path.push(end.x, end.y);
    const pen = symbolOf(record.word(kind === "A" ? 7 : 5));
    if (!isDisc(pen)) budget.spend(0, path.length * vertexCount(pen));
    return [drawGraphic(pen, path, clear)];
  }

  private *lettering(record: LineRecord, clear: boolean): Generator<Graphic> {
    const file = this.job.file(`fonts/${record.word(3)}`) ?? this.job.file("fonts/standard");
    if (!file) {
      this.job.warnings.add(text("Text is not drawn, because the data does not include its font."));
      return;
    }
    const font = this.fonts.get(file.path) ?? new Font(file);
    this.fonts.set(file.path, font);
    const sizeAt = record.number(5) >= 8 ? 7 : 6;
    const strokeMm = Math.abs(record.number(sizeAt + 2)) * TEXT_STROKE_MM;
    const size = { pitchMm: record.mm(sizeAt), heightMm: record.mm(sizeAt + 1), strokeMm };
    // The fab fills in dates, each field with two digits.
    const words = (/'(.*)'/.exec(record.line)?.[1] ?? "").replace(/\$\$(?:yy|mm|dd|ww)/gi, "00");
    const by = compose(orientation(record, 5), translation(record.mm(1), record.mm(2)));
    for (const shape of font.strokes(words, size)) yield { shape: transformShape(shape, by), origin: "draw", clear };
  }
}

function featureOf(record: LineRecord): { feature: Feature; clear: boolean } {
  const kind = record.word(0);
  const field = POLARITY_FIELD.get(kind);
  const polarityAt = (field ?? 0) + (kind === "P" && record.word(3) === RESIZED ? 2 : 0);
  const polarity = record.word(polarityAt);
  if (!field || (polarity !== "P" && polarity !== "N")) {
    throw new Refusal(text("The record “{record}” cannot be read.", { record: excerpt(record.line) }));
  }
  const feature = {
    graphics: [],
    drill: record.attribute(".drill"),
    padUsage: record.attribute(".pad_usage"),
    isLettering: kind === "T" || record.attribute(".nomenclature") !== undefined,
    toolNumber: record.word(polarityAt + 1),
  };
  return { feature, clear: polarity === "N" };
}

function padOf(record: LineRecord, clear: boolean, symbolOf: (number: string) => Shape): Graphic {
  const isResized = record.word(3) === RESIZED;
  const symbol = symbolOf(record.word(isResized ? 4 : 3));
  const pad = isResized ? resized(symbol, plausibleMm((record.number(5) * record.mmPerUnit) / 1000)) : symbol;
  return flashGraphic(transformShape(pad, orientation(record, isResized ? 8 : 6)), record.mm(1), record.mm(2), clear);
}

function resized(symbol: Shape, byMm: number): Shape {
  const pieces = offset([symbol], byMm / 2, { corners: "sharp" });
  return pieces.length > 0 ? joinAreas(pieces) : circle(ORIGIN, 0);
}

/** Codes 0 to 3 are clockwise quarter turns, and 4 to 7 the same mirrored. 8 and 9 (mirrored) are followed by an angle. */
function orientation(record: LineRecord, index: number): Transform {
  const code = record.number(index);
  const turn = rotation(-(code >= 8 ? record.number(index + 1) : 90 * (code % 4)));
  return code >= 4 && code !== 8 ? compose(turn, scaling(-1, 1)) : turn;
}
