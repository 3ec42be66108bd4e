import { boxOfPaths, type Path, type Stroke, stroke, transformPath } from "@firstpass/geometry";
import type { InputFile } from "../../input.ts";
import { eachLine, numberFrom } from "../records.ts";

export interface TextSize {
  /** From one character to the next. */
  readonly pitchMm: number;
  readonly heightMm: number;
  readonly strokeMm: number;
}

/** A job's stroke font. */
export class Font {
  private readonly glyphs = new Map<string, Path[]>();
  private readonly cell = { XSIZE: 1, YSIZE: 1 };

  constructor(file: InputFile) {
    let lines: Path[] = [];
    eachLine(file, (line) => {
      const [kind, ...fields] = line.split(/\s+/);
      if (kind === "XSIZE" || kind === "YSIZE") this.cell[kind] = numberFrom(fields[0]) || 1;
      else if (kind === "LINE") lines.push([0, 1, 2, 3].map((index) => numberFrom(fields[index])));
      else if (kind === "CHAR") {
        lines = [];
        this.glyphs.set(fields[0] ?? " ", lines);
      }
    });
  }

  /** The text's strokes, with the lower left corner of its first capital at the origin. */
  *strokes(words: string, { pitchMm, heightMm, strokeMm }: TextSize): Generator<Stroke> {
    const capital = this.glyphs.get("H");
    const { minX, minY } = capital?.length ? boxOfPaths(capital) : { minX: 0, minY: 0 };
    const xx = pitchMm / this.cell.XSIZE;
    const yy = (heightMm - strokeMm) / this.cell.YSIZE;
    for (const [position, character] of [...words].entries()) {
      const dx = position * pitchMm + strokeMm / 2 - minX * xx;
      const by = { xx, xy: 0, yx: 0, yy, dx, dy: strokeMm / 2 - minY * yy };
      for (const line of this.glyphs.get(character) ?? []) yield stroke(transformPath(line, by), strokeMm);
    }
  }
}
