import type { DrillFormat } from "./drill-data.ts";

type Stated = { -readonly [Key in keyof DrillFormat]?: DrillFormat[Key] };

/** No file in inches has only drills above this, and none in millimetres has only drills below it. */
const INCH_OR_MM_DRILL = 0.19;
const USUAL_PLACES = { inch: { integer: 2, decimal: 4 }, mm: { integer: 3, decimal: 3 } } as const;
const ALLEGRO_DECIMALS = 5;

export function unitOfCommand(command: string): DrillFormat["unit"] | undefined {
  if (/^(?:METRIC|M71)/.test(command)) return "mm";
  return /^(?:INCH|M72)/.test(command) ? "inch" : undefined;
}

/** Commands come before comments where both speak. */
export function statedFormat(commands: readonly string[], comments: readonly string[]): Partial<DrillFormat> {
  const stated: Stated = {};
  for (const command of commands) {
    const unit = unitOfCommand(command);
    if (!unit && !/^[LT]Z$/.test(command)) continue;
    stated.unit ??= unit;
    if (command.includes("LZ")) stated.omittedZeros ??= "trailing";
    if (command.includes("TZ")) stated.omittedZeros ??= "leading";
    const [, integer, decimal] = /,(0+)\.(0+)/.exec(command) ?? [];
    stated.integerDigits ??= integer?.length;
    stated.decimalDigits ??= decimal?.length;
  }
  for (const comment of comments) readFormatComment(comment, stated);
  return stated;
}

/** Reads a line such as `FILE_FORMAT=2:4` or `Format : 2.4 / Absolute / Inch / Trailing`. */
function readFormatComment(comment: string, stated: Stated): void {
  if (!/^\W*(?:\w+[ _]){0,2}(?:format|units?|zeroe?s?)\b/i.test(comment)) return;
  const [, integer, decimal] = /format[^\d]{0,24}(\d)\s?[.:,]\s?(\d)(?![\d.])/i.exec(comment) ?? [];
  if (integer) {
    stated.integerDigits ??= Number(integer);
    stated.decimalDigits ??= Number(decimal);
  }
  if (/\b(?:metric|mm|millimet)/i.test(comment)) stated.unit ??= "mm";
  else if (/\b(?:inch|english|imperial)/i.test(comment)) stated.unit ??= "inch";
  const [, omitted] = /(?:suppress\w*\W{1,4}|\/\s?)(leading|trailing)/i.exec(comment) ?? [];
  if (omitted) stated.omittedZeros ??= omitted.toLowerCase() === "leading" ? "leading" : "trailing";
  else if (/keep zeros/i.test(comment)) stated.omittedZeros ??= "none";
}

export interface ResolvedFormat {
  readonly format: DrillFormat;
  readonly guessed: (keyof DrillFormat)[];
  /** The file writes decimal points, and leaves them off whole numbers. */
  readonly wholeNumbers: boolean;
}

/** Completes what is stated with the likeliest reading of the numbers. */
export function resolveFormat(
  statements: readonly Partial<DrillFormat>[],
  commands: readonly string[],
  isAllegro: boolean,
): ResolvedFormat {
  const first = <Key extends keyof DrillFormat>(key: Key): DrillFormat[Key] | undefined =>
    statements.map((statement): DrillFormat[Key] | undefined => statement[key]).find((value) => value !== undefined);
  const [integer, decimal] = [first("integerDigits"), first("decimalDigits")];
  const numbers = surveyNumbers(commands);
  const unit = first("unit") ?? (numbers.smallestTool < INCH_OR_MM_DRILL || !numbers.hasTools ? "inch" : "mm");
  const usual = USUAL_PLACES[unit];
  const fixedWidth = numbers.shortest === numbers.longest && numbers.zeroLed;
  const allDigitsWritten = numbers.shortest === (integer ?? Number.NaN) + (decimal ?? Number.NaN);
  const likelyZeros = fixedWidth ? "none" : numbers.zeroLed ? "trailing" : "leading";
  const omittedZeros = first("omittedZeros") ?? likelyZeros;

  let likelyDecimals: number = usual.decimal;
  if (isAllegro && omittedZeros !== "trailing") likelyDecimals = ALLEGRO_DECIMALS;
  else if (omittedZeros === "none" || numbers.longest > usual.integer + usual.decimal) {
    likelyDecimals = Math.max(2, numbers.longest - (integer ?? usual.integer));
  }
  const decimalDigits = decimal ?? likelyDecimals;
  const integerDigits =
    integer ?? (omittedZeros === "none" && fixedWidth ? Math.max(1, numbers.longest - decimalDigits) : usual.integer);

  const wholeNumbers = numbers.hasPoints && numbers.longest <= USUAL_PLACES.mm.integer;
  const guessed: (keyof DrillFormat)[] = [];
  if (!first("unit") && (numbers.hasPoints || numbers.longest > 0)) guessed.push("unit");
  if (numbers.longest > 0 && !wholeNumbers) {
    const zerosGuessed = !first("omittedZeros") && !allDigitsWritten;
    if (integer === undefined && (zerosGuessed || omittedZeros === "trailing")) guessed.push("integerDigits");
    if (decimal === undefined && (zerosGuessed || omittedZeros !== "trailing")) guessed.push("decimalDigits");
    if (zerosGuessed) guessed.push("omittedZeros");
  }
  return { format: { unit, integerDigits, decimalDigits, omittedZeros }, guessed, wholeNumbers };
}

/** In the file's unit. */
export function coordinateValue(written: string, { format, wholeNumbers }: ResolvedFormat): number {
  if (wholeNumbers || written.includes(".")) return Number(written);
  const digits = written.length - (/^[+-]/.test(written) ? 1 : 0);
  const decimals = format.omittedZeros === "trailing" ? digits - format.integerDigits : format.decimalDigits;
  return Number(written) / 10 ** decimals;
}

interface NumberSurvey {
  /** Digit counts of the coordinates that have no decimal point and are not zero. */
  shortest: number;
  longest: number;
  zeroLed: boolean;
  hasPoints: boolean;
  hasTools: boolean;
  smallestTool: number;
}

function surveyNumbers(commands: readonly string[]): NumberSurvey {
  const survey = {
    shortest: Infinity,
    longest: 0,
    zeroLed: false,
    hasPoints: false,
    hasTools: false,
    smallestTool: Infinity,
  };
  for (const command of commands) {
    const size = command.startsWith("T") ? Number(/C(\d*\.\d*)/.exec(command)?.[1]) : 0;
    if (size > 0) {
      survey.hasTools = true;
      survey.smallestTool = Math.min(survey.smallestTool, size);
    }
    if (!/^(?:[XY]|[GNT]\d)/.test(command)) continue;
    for (const [, digits = ""] of command.matchAll(/[XY][+-]?([\d.]+)/g)) {
      if (digits.includes(".")) survey.hasPoints = true;
      else if (Number(digits) !== 0) {
        survey.shortest = Math.min(survey.shortest, digits.length);
        survey.longest = Math.max(survey.longest, digits.length);
        survey.zeroLed ||= digits.startsWith("0");
      }
    }
  }
  return survey;
}
