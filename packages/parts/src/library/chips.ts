import type { PartKind } from "../kind.ts";
import { about, between, type Package } from "../package.ts";
import { DENSITY, SOURCES, withMass } from "./common.ts";

export interface ChipSize {
  readonly inch: string;
  readonly metric: string;
  readonly lengthMm: number;
  readonly widthMm: number;
  readonly toleranceMm: number;
  readonly terminalMm: number;
  /** Common enough to be inferred from lands alone. */
  readonly isCommon: boolean;
}

type Row = readonly [inch: string, metric: string, length: number, width: number, tolerance: number, terminal: number];

const COMMON: readonly Row[] = [
  ["01005", "0402", 0.4, 0.2, 0.02, 0.1],
  ["0201", "0603", 0.6, 0.3, 0.03, 0.15],
  ["0402", "1005", 1, 0.5, 0.05, 0.25],
  ["0603", "1608", 1.6, 0.8, 0.1, 0.35],
  ["0805", "2012", 2, 1.25, 0.15, 0.4],
  ["1206", "3216", 3.2, 1.6, 0.15, 0.5],
  ["1210", "3225", 3.2, 2.5, 0.15, 0.5],
  ["1812", "4532", 4.5, 3.2, 0.2, 0.5],
  ["2010", "5025", 5, 2.5, 0.15, 0.6],
  ["2220", "5750", 5.7, 5, 0.4, 0.85],
  ["2512", "6332", 6.3, 3.2, 0.15, 0.6],
];
const RARE: readonly Row[] = [
  ["0806", "2016", 2, 1.6, 0.2, 0.5],
  ["1008", "2520", 2.5, 2, 0.2, 0.55],
  ["1806", "4516", 4.5, 1.6, 0.2, 0.7],
  ["1808", "4520", 4.5, 2, 0.25, 0.6],
  ["1825", "4564", 4.6, 6.3, 0.4, 0.75],
  ["2225", "5664", 5.72, 6.35, 0.25, 0.85],
  ["2410", "6125", 6.1, 2.6, 0.2, 1.4],
  ["2920", "7451", 7.4, 5.1, 0.4, 0.9],
  ["0204", "0510", 0.5, 1, 0.05, 0.15],
  ["0306", "0816", 0.8, 1.6, 0.1, 0.2],
  ["0508", "1220", 1.25, 2, 0.15, 0.3],
  ["0612", "1632", 1.6, 3.2, 0.15, 0.4],
  ["1218", "3246", 3.2, 4.6, 0.15, 0.5],
  ["1225", "3264", 3.2, 6.4, 0.2, 0.6],
];
const TABLED = new Set(["0603", "0805", "1206", "1210", "1806", "1812", "1825", "2010", "2220", "2225", "2512"]);
/** Tolerances of length and width that take in the usual makers, where they are wider than the size's own. */
const SPREADS_MM: Readonly<Record<string, readonly [number, number]>> = {
  "resistor 0603": [0.15, 0.1],
  "resistor 1206": [0.2, 0.15],
  "resistor 1210": [0.2, 0.2],
  "other 0402": [0.1, 0.05],
  "other 0603": [0.2, 0.15],
  "other 0805": [0.2, 0.2],
  "other 1206": [0.2, 0.2],
  "other 1210": [0.2, 0.2],
};
const THICKEST_RESISTOR_MM = 0.55;
const THICKEST_CAPACITOR_MM = 2.5;

export const CHIP_SIZES: readonly ChipSize[] = [...COMMON, ...RARE].map((row) => {
  const [inch, metric, lengthMm, widthMm, toleranceMm, terminalMm] = row;
  return { inch, metric, lengthMm, widthMm, toleranceMm, terminalMm, isCommon: COMMON.includes(row) };
});

/** A resistor is a thin slab. A capacitor can be as thick as it is wide, and from 0805 up has longer terminals. */
export function chip(size: ChipSize, kind: PartKind): Package {
  const { inch, lengthMm, widthMm, toleranceMm } = size;
  const isResistor = kind === "resistor";
  const narrowMm = Math.min(lengthMm, widthMm);
  const thicknessMm = isResistor
    ? Math.min(THICKEST_RESISTOR_MM, 0.1 + 0.4 * narrowMm + toleranceMm / 2)
    : Math.min(THICKEST_CAPACITOR_MM, narrowMm);
  const terminalMm = !isResistor && inch === "0805" ? 0.5 : size.terminalMm;
  const [alongMm, acrossMm] = SPREADS_MM[`${isResistor ? "resistor" : "other"} ${inch}`] ?? [toleranceMm, toleranceMm];
  const [bodyX, bodyY] = [about(lengthMm, alongMm), about(widthMm, acrossMm)];
  const outline: Package = {
    name: inch,
    family: "chip",
    termination: "chip",
    layout: "two-terminal",
    terminalCount: 2,
    bodyX,
    bodyY,
    height: about(isResistor ? thicknessMm : 0.85 * thicknessMm, 0.15 * thicknessMm + (isResistor ? 0 : toleranceMm)),
    terminals: { span: bodyX, length: about(terminalMm, 0.4 * terminalMm), width: bodyY, heightMm: thicknessMm },
    source: TABLED.has(inch) ? SOURCES.tabled("Nominal length and width") : SOURCES.typical("EIA chip sizes"),
  };
  return withMass(outline, isResistor ? DENSITY.alumina : DENSITY.ceramic);
}

const ARRAY_ELEMENTS = [
  { inch: "0201", acrossMm: 0.6, pitchMm: 0.4, terminalMm: 0.15 },
  { inch: "0402", acrossMm: 1, pitchMm: 0.5, terminalMm: 0.25 },
  { inch: "0603", acrossMm: 1.6, pitchMm: 0.8, terminalMm: 0.3 },
  { inch: "1206", acrossMm: 3.1, pitchMm: 1.27, terminalMm: 0.5 },
] as const;

export const CHIP_ARRAYS: readonly Package[] = ARRAY_ELEMENTS.flatMap((element) =>
  [2, 4, 8].map((count) => {
    const { inch, acrossMm, terminalMm } = element;
    const isDense = count === 8 && inch === "0402";
    const pitchMm = count === 2 && inch === "0402" ? 0.65 : element.pitchMm;
    const bodyX = about(isDense ? 1.6 : acrossMm, 0.1);
    const outline: Package = {
      name: `${count}x${inch}`,
      family: "chip-array",
      termination: "chip-array",
      layout: "two-row",
      terminalCount: 2 * count,
      pitchMm,
      bodyX,
      bodyY: about(count * element.pitchMm, 0.1),
      height: between(0.3, 0.65),
      terminals: { span: bodyX, length: about(terminalMm, 0.1), width: about(0.6 * pitchMm, 0.1), heightMm: 0.45 },
      source: SOURCES.typical("resistor arrays"),
    };
    return withMass(outline, DENSITY.alumina);
  }),
);
