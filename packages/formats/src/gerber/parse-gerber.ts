import { rotation } from "@firstpass/geometry";
import { type Text, text } from "@firstpass/text";
import { plausibleMm } from "../drawing-budget.ts";
import type { InputFile } from "../input.ts";
import { headOf, plainBytes } from "../plain-text.ts";
import { cutShort, locating, Refusal, WarningList } from "../refusal.ts";
import { MM_PER_UNIT } from "../units.ts";
import type { Artwork } from "./artwork.ts";
import { transformGraphic } from "./graphics.ts";
import { Parameters } from "./parameters.ts";
import { Plotter } from "./plotter.ts";
import { Scanner } from "./scanner.ts";

const [D, G, I, J, M, N, X, Y, STAR, PERCENT] = [..."DGIJMNXY*%"].map((letter) => letter.charCodeAt(0));
const DRAW = 1;
const MOVE = 2;
const FLASH = 3;

/** These always write M02, so a file of theirs without it has lost its end, even at a line break. */
const ALWAYS_ENDS_FILES = /kicad|pcbnew|altium|Layer_Color|eagle|easyeda|librepcb|diptrace|allegro|firstpass/i;

/** True for RS-274D too, so that it is refused by name rather than passed over. */
export function looksLikeGerber(file: InputFile): boolean {
  const head = headOf(file);
  if (!/^[\s*\0]*(?:%[\s*]*[A-Z]{2}|[GDMNXY][+-]?\d)/.test(head)) return false;
  if (/(?:%|\*)\s*(?:FS[LTD]?[AI]?[NGDM\d]*X\d\d|MO(?:IN|MM)\*|ADD\d+[A-Za-z_]|TF\.\w+,)/.test(head)) return true;
  // A drill file may end its lines in stars as well.
  if (/^M48\b/m.test(head)) return false;
  // Altium's library of aperture macros opens with a comment too.
  return /^\s*G0?4(?!:AMPARAMS)[^*]*\*/.test(head) || /[XY][+-]?\d{1,12}(?:D0?[123])?\*/.test(head);
}

/** Reads RS-274X and X2, deprecated commands included. */
export function parseGerber(file: InputFile): Artwork {
  const scanner = new Scanner(plainBytes(file.bytes));
  return locating(
    file.path,
    () => scanner.line,
    () => new GerberReader(scanner).read(),
  );
}

class GerberReader {
  private readonly scanner: Scanner;
  private readonly warnings = new WarningList();
  private readonly plotter = new Plotter();
  private readonly parameters = new Parameters(this.plotter, (problem) => this.warn(problem));
  /** Coordinates without a D code repeat the last operation. */
  private operation = MOVE;
  private ended = false;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  read(): Artwork {
    const { scanner, parameters, plotter } = this;
    for (let byte = scanner.peek(); byte >= 0 && !this.ended; byte = scanner.peek()) {
      if (byte === PERCENT) parameters.applyAll(scanner.parameters());
      else this.readWords();
    }
    this.checkEnding();
    plotter.closeRegion();
    plotter.canvas.closeKnockout();
    plotter.canvas.closeRepeat();
    const { graphics } = plotter.canvas;
    if (plotter.statedMmPerUnit === undefined && graphics.length > 0) {
      this.warnings.add(text("The file does not state its unit. Inches were assumed."));
    }
    const turn = rotation(parameters.imageRotationDeg);
    return {
      graphics: parameters.imageRotationDeg === 0 ? graphics : graphics.map((each) => transformGraphic(each, turn)),
      negativeImage: parameters.negativeImage,
      attributes: Object.fromEntries(plotter.attributes.file),
      comments: parameters.comments,
      warnings: this.warnings.all,
    };
  }

  private warn(problem: Text): void {
    this.warnings.add(problem, this.scanner.line);
  }

  private checkEnding(): void {
    const { plotter, parameters } = this;
    if (plotter.canvas.inBlock) throw cutShort();
    if (this.ended) return;
    const software = [...(plotter.attributes.file.get("GenerationSoftware") ?? []), ...parameters.comments].join(" ");
    if (plotter.inRegion || plotter.canvas.graphics.length === 0 || ALWAYS_ENDS_FILES.test(software)) throw cutShort();
    this.warn(text("The file has no end mark (M02). Check that nothing is missing from it."));
  }

  /** Reads up to the next asterisk, and carries out the operation, if there is one. */
  private readWords(): void {
    const { scanner, plotter } = this;
    let { x, y } = plotter;
    let i = 0;
    let j = 0;
    let operates = false;
    for (let letter = scanner.peek(); letter !== STAR && letter !== PERCENT; letter = scanner.peek()) {
      if (letter < 0) throw cutShort();
      if (letter === X || letter === Y || letter === I || letter === J) {
        const valueMm = this.coordinate(letter === X || letter === I);
        if (letter === X) x = this.parameters.incremental ? sumOf(x, valueMm) : valueMm;
        else if (letter === Y) y = this.parameters.incremental ? sumOf(y, valueMm) : valueMm;
        else if (letter === I) i = valueMm;
        else j = valueMm;
        operates = true;
      } else if (letter === D) {
        if (this.readDCode()) operates = true;
      } else if (this.readOtherWord(letter) === "ends-command") {
        if (operates) this.operate(x, y, i, j);
        return;
      }
    }
    if (operates) this.operate(x, y, i, j);
    if (scanner.peek() === STAR) scanner.skip();
  }

  /** True for an operation, false for the choice of an aperture. */
  private readDCode(): boolean {
    this.scanner.skip();
    const code = this.scanner.number();
    if (code > FLASH) this.plotter.select(code);
    else if (code >= DRAW) this.operation = code;
    return code >= DRAW && code <= FLASH;
  }

  private readOtherWord(letter: number): "ends-command" | undefined {
    const { scanner } = this;
    if (letter !== G && letter !== M && letter !== N) throw scanner.unreadable();
    scanner.skip();
    if (letter === G) {
      const code = scanner.gCode();
      if (code !== 4) return void this.applyGCode(code);
      this.parameters.comment(scanner.comment());
      return "ends-command";
    }
    const code = scanner.number();
    if (letter === N || code === 1) return undefined;
    while (scanner.peek() === STAR) scanner.skip();
    const next = scanner.peek();
    const continues = next === PERCENT || next === G || next === D || next === X || next === Y;
    // M00 is a pause if more follows, and some CAD opens a file with M02 to reset the plotter.
    this.ended = !continues || (code !== 0 && this.plotter.canvas.graphics.length > 0);
    if (this.ended && continues) this.warn(text("Commands after the end mark (M02) were ignored."));
    return "ends-command";
  }

  private applyGCode(code: number): void {
    const { plotter, parameters } = this;
    if (code === 1) plotter.interpolation = "linear";
    else if (code === 2) plotter.interpolation = "clockwise";
    else if (code === 3) plotter.interpolation = "anticlockwise";
    else if (code === 36) plotter.openRegion();
    else if (code === 37) plotter.closeRegion();
    else if (code === 74 || code === 75) plotter.quadrantMode = code === 74 ? "single" : "multi";
    else if (code === 70 || code === 71) parameters.unitCode(code === 70 ? MM_PER_UNIT.inch : MM_PER_UNIT.mm);
    else if (code === 90 || code === 91) parameters.incremental = code === 91;
    else if (code !== 0 && code !== 54 && code !== 55) {
      this.warn(text("The unknown command “{command}” was ignored.", { command: `G${code}` }));
    }
  }

  private coordinate(alongX: boolean): number {
    const { scanner } = this;
    const { format } = this.parameters;
    scanner.skip();
    let value = scanner.number();
    if (value === 0) return 0;
    if (!format) throw this.missingFormat();
    if (scanner.hadPoint) return plausibleMm(value * this.plotter.mmPerUnit);
    const axis = alongX ? format.x : format.y;
    if (format.omitsTrailingZeros && scanner.digits < axis.digits) value *= 10 ** (axis.digits - scanner.digits);
    return plausibleMm((value * this.plotter.mmPerUnit) / axis.stepsPerUnit);
  }

  private missingFormat(): Refusal {
    return new Refusal(
      this.plotter.apertures.isEmpty
        ? text("This is RS-274D, an obsolete Gerber format without aperture shapes. Export RS-274X or Gerber X2.")
        : text("The file does not state its coordinate format (FS). Export it again as RS-274X or Gerber X2."),
    );
  }

  private operate(x: number, y: number, i: number, j: number): void {
    const { plotter, operation } = this;
    if (operation === MOVE) plotter.moveTo(x, y);
    else if (operation === FLASH) plotter.flashAt(x, y);
    else if (plotter.interpolation === "linear") plotter.lineTo(x, y);
    else plotter.arcTo({ x, y }, { x: i, y: j });
  }
}

/** Rounded, so that a contour drawn in increments returns exactly to its start. */
function sumOf(aMm: number, bMm: number): number {
  return plausibleMm(Math.round((aMm + bMm) * 1e8) / 1e8);
}
