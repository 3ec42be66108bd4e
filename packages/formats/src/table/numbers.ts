import type { MM_PER_UNIT } from "../units.ts";

export type LengthUnit = keyof typeof MM_PER_UNIT;

export interface Measure {
  readonly value: number;
  /** What follows the number. */
  readonly suffix: string;
}

const UNIT_WORDS: readonly (readonly [LengthUnit, RegExp])[] = [
  ["mm", /^(mm|millimet(er|re)s?|metric|мм|毫米)$/],
  ["mil", /^(mils?|thou|th)$/],
  ["inch", /^(in|inch|inches|"|дюйм\p{L}*)$/u],
  ["um", /^(um|[µμ]m|microns?|micromet(er|re)s?|мкм)$/],
];

const LONGEST_MEASURE = 40;
const MEASURE =
  /^([-+]?(?:\d{1,3}(?:[ ']\d{3})+(?!\d)|\d*)[\d.,]*\d\.?(?:e[-+]?\d+)?|[-+]?\d{1,3}(?:[ ']\d{3})+) ?(\D*)$/i;

export function unitNamed(word: string): LengthUnit | undefined {
  const lower = word.toLowerCase();
  return UNIT_WORDS.find(([, pattern]) => pattern.test(lower))?.[0];
}

/** The unit in a heading such as "Center-X(mm)", "X, mil" or "heightMm". */
export function unitInHeading(heading: string): LengthUnit | undefined {
  return heading
    .split(/[^\p{L}]+|(?<=[a-z])(?=[A-Z])/u)
    .map(unitNamed)
    .findLast(Boolean);
}

/** Whether numbers that belong together use a decimal comma. 1,234 alone could be either, and counts as one. */
export function usesDecimalComma(cells: readonly string[]): boolean {
  const hasDecimalPoint = cells.some((cell) => /,\d{3}\.\d|^[^,.]*\.(\d{1,2}|\d{4,})(?![\d.,])|^-?0\./.test(cell));
  const hasDecimalComma = cells.some((cell) => /\.\d{3},\d|^[^,.]*,(\d{1,2}|\d{4,})(?![\d.,])|^-?0,/.test(cell));
  return hasDecimalComma || (!hasDecimalPoint && !cells.some((cell) => /\d\.\d/.test(cell)));
}

/** A number and its unit, as in "-1,5 mm" or "1,234.5mil". */
export function parseMeasure(cell: string, decimalComma = usesDecimalComma([cell])): Measure | undefined {
  if (cell.length > LONGEST_MEASURE) return undefined;
  const plain = cell
    .normalize("NFKC")
    .replace(/^[−–]/, "-")
    .replace(/’/g, "'")
    .replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2");
  const [, digits, suffix = ""] = MEASURE.exec(plain) ?? [];
  if (digits === undefined) return undefined;
  const value = Number(withDecimalPoint(digits.replace(/[ ']/g, ""), decimalComma));
  return Number.isFinite(value) ? { value, suffix } : undefined;
}

function withDecimalPoint(digits: string, decimalComma: boolean): string {
  if (/^[-+]?[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  const isGrouped = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits) && (digits.includes(".") || !decimalComma);
  return isGrouped ? digits.replaceAll(",", "") : digits.replace(",", ".");
}
