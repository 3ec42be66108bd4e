import { about, between, type Package, type Range } from "../package.ts";
import { pitchLabel, SOURCES, sizeLabel, withMass } from "./common.ts";

/** A body width and pitch, made in several lengths. */
interface Series {
  readonly family: string;
  readonly suffix?: string;
  readonly pitchMm: number;
  readonly widthMm: number;
  readonly span: Range;
  readonly foot: Range;
  readonly height: Range;
  /** Body length by terminal count. */
  readonly lengthsMm: Readonly<Record<number, number>>;
  readonly source: string;
}

const LEAD_WIDTHS: readonly (readonly [leastPitchMm: number, width: Range])[] = [
  [1.2, between(0.31, 0.51)],
  [0.78, between(0.3, 0.45)],
  [0.6, between(0.2, 0.34)],
  [0.48, between(0.17, 0.27)],
  [0, between(0.13, 0.23)],
];

function leadWidthAt(pitchMm: number): Range {
  return LEAD_WIDTHS.find(([leastMm]) => pitchMm >= leastMm)?.[1] ?? between(0.13, 0.23);
}

const SOIC = { family: "SOIC", pitchMm: 1.27, foot: between(0.4, 1.27) };
const SSOP = { family: "SSOP", pitchMm: 0.65, foot: between(0.55, 0.95), height: between(1.65, 2) };
const THIN = { foot: between(0.45, 0.75), height: between(0.9, 1.2) };
const TSSOP = {
  ...THIN,
  family: "TSSOP",
  widthMm: 4.4,
  span: about(6.4, 0.2),
  source: SOURCES.typical("JEDEC MO-153"),
};
const MSOP = { ...THIN, family: "MSOP", widthMm: 3, span: about(4.9, 0.15), source: SOURCES.typical("JEDEC MO-187") };
const TSOP = { ...THIN, family: "TSOP", source: SOURCES.typical("JEDEC MO-142 and MS-024") };

const SERIES: readonly Series[] = [
  {
    ...SOIC,
    widthMm: 3.9,
    span: about(6, 0.2),
    height: between(1.35, 1.75),
    lengthsMm: { 8: 4.9, 14: 8.65, 16: 9.9 },
    source: SOURCES.tabled("JEDEC MS-012"),
  },
  {
    ...SOIC,
    suffix: "W",
    widthMm: 7.5,
    span: about(10.3, 0.33),
    height: between(2.35, 2.65),
    lengthsMm: { 8: 5.85, 14: 9, 16: 10.3, 18: 11.55, 20: 12.8, 24: 15.4, 28: 17.9, 32: 20.5 },
    source: SOURCES.tabled("JEDEC MS-013 (14 to 28 leads)"),
  },
  {
    ...SOIC,
    suffix: " 5.3",
    widthMm: 5.3,
    span: about(7.9, 0.2),
    foot: between(0.5, 0.8),
    height: between(1.75, 2.16),
    lengthsMm: { 8: 5.28, 14: 10.2, 16: 10.2, 20: 12.6, 24: 15 },
    source: SOURCES.tabled("Microchip's 8-lead outline"),
  },
  {
    ...SOIC,
    suffix: " 4.4",
    widthMm: 4.5,
    span: about(7, 0.4),
    foot: between(0.4, 0.8),
    height: between(1.5, 2.3),
    lengthsMm: { 4: 2.6, 16: 10.3 },
    source: SOURCES.tabled("Toshiba's optocoupler outlines"),
  },
  {
    ...SSOP,
    widthMm: 5.3,
    span: about(7.8, 0.4),
    lengthsMm: { 8: 3, 14: 6.2, 16: 6.2, 18: 7.2, 20: 7.2, 24: 8.2, 28: 10.2, 30: 10.2, 38: 12.6 },
    source: SOURCES.typical("JEDEC MO-150"),
  },
  {
    ...SSOP,
    suffix: " 3.9",
    pitchMm: 0.635,
    widthMm: 3.9,
    span: about(6, 0.2),
    height: between(1.35, 1.75),
    lengthsMm: { 16: 4.9, 20: 8.65, 24: 8.65, 28: 9.9 },
    source: SOURCES.typical("JEDEC MO-137 (QSOP)"),
  },
  {
    ...SSOP,
    pitchMm: 0.635,
    widthMm: 7.5,
    span: about(10.3, 0.3),
    height: between(2.4, 2.8),
    lengthsMm: { 48: 15.9, 56: 18.4 },
    source: SOURCES.typical("JEDEC MO-118"),
  },
  { ...TSSOP, pitchMm: 0.65, lengthsMm: { 8: 3, 14: 5, 16: 5, 20: 6.5, 24: 7.8, 28: 9.7 } },
  { ...TSSOP, pitchMm: 0.5, lengthsMm: { 30: 7.8, 38: 9.7, 44: 11 } },
  { ...TSSOP, pitchMm: 0.65, widthMm: 6.1, span: about(8.1, 0.2), lengthsMm: { 32: 11, 38: 12.5 } },
  { ...TSSOP, pitchMm: 0.5, widthMm: 6.1, span: about(8.1, 0.2), lengthsMm: { 48: 12.5, 56: 14, 64: 17 } },
  { ...MSOP, pitchMm: 0.65, lengthsMm: { 8: 3, 12: 4.04 } },
  { ...MSOP, pitchMm: 0.5, lengthsMm: { 10: 3, 16: 4.04 } },
  {
    ...MSOP,
    suffix: " 2.3",
    pitchMm: 0.5,
    widthMm: 2.3,
    span: about(3.1, 0.1),
    foot: about(0.3, 0.1),
    lengthsMm: { 8: 2 },
  },
  {
    ...MSOP,
    suffix: " 2.8",
    pitchMm: 0.65,
    widthMm: 2.8,
    span: about(4, 0.25),
    foot: about(0.4, 0.2),
    lengthsMm: { 8: 2.95 },
  },
  { ...TSOP, pitchMm: 0.5, widthMm: 18.4, span: about(20, 0.2), lengthsMm: { 32: 8, 40: 10, 48: 12, 56: 14 } },
  { ...TSOP, pitchMm: 0.8, widthMm: 10.16, span: about(11.76, 0.2), lengthsMm: { 44: 18.41, 50: 20.95, 54: 22.22 } },
  { ...TSOP, pitchMm: 0.65, widthMm: 10.16, span: about(11.76, 0.2), lengthsMm: { 66: 22.22 } },
  { ...TSOP, pitchMm: 0.5, widthMm: 10.16, span: about(11.76, 0.2), lengthsMm: { 86: 22.22 } },
];

function dualRow(series: Series, terminalCount: number, lengthMm: number): Package {
  const { family, suffix = "", pitchMm, span, foot, height, source } = series;
  return withMass({
    name: `${family}-${terminalCount}${suffix}`,
    family,
    termination: "gull-wing",
    layout: "two-row",
    terminalCount,
    pitchMm,
    bodyX: about(series.widthMm, 0.1),
    bodyY: about(lengthMm, lengthMm > 10 ? 0.2 : 0.1),
    height,
    standoffMm: 0.1,
    terminals: { span, length: foot, width: leadWidthAt(pitchMm), thicknessMm: pitchMm > 1 ? 0.2 : 0.15 },
    source,
  });
}

export const DUAL_ROWS: readonly Package[] = SERIES.flatMap((series) =>
  Object.entries(series.lengthsMm).map(([count, lengthMm]) => dualRow(series, Number(count), lengthMm)),
);

/** A two-row outline that is in no series, from a name that gives its size. */
export function namedDualRow(
  family: string,
  terminalCount: number,
  size: { pitchMm: number; widthMm: number; lengthMm: number; spanMm?: number; heightMm?: number },
): Package {
  const { pitchMm, widthMm, lengthMm, spanMm, heightMm } = size;
  const height = heightMm ? between(0.8 * heightMm, heightMm) : between(1, 2.65);
  const suffix = ` ${sizeLabel(widthMm, lengthMm)} ${pitchLabel(pitchMm)}`;
  const span = about(spanMm ?? widthMm, 0.2);
  const series = { ...THIN, family, suffix, pitchMm, widthMm, span, height, lengthsMm: {}, source: SOURCES.named };
  const outline = dualRow(series, terminalCount, lengthMm);
  return spanMm ? outline : { ...outline, terminals: undefined };
}

/** What the leads add to the body: thin packages 2, thick ones 3.2 or 3.9. */
export const QFP_LEAD_FORMS_MM: readonly number[] = [2, 3.2, 3.9];

export function quadFlat(terminalCount: number, pitchMm: number, xMm: number, yMm: number, leadsMm: number): Package {
  const isThin = leadsMm < 2.5;
  return withMass({
    name: `QFP-${terminalCount} ${sizeLabel(xMm, yMm)} ${pitchLabel(pitchMm)}`,
    family: "QFP",
    termination: "gull-wing",
    layout: "four-row",
    terminalCount,
    pitchMm,
    bodyX: about(xMm, 0.1),
    bodyY: about(yMm, 0.1),
    height: isThin ? between(1, 1.6) : between(2, xMm > 20 ? 4.1 : 3.4),
    standoffMm: 0.1,
    terminals: {
      span: about(xMm + leadsMm, 0.2),
      length: isThin ? between(0.45, 0.75) : between(0.73, 1.03),
      width: leadWidthAt(pitchMm),
      thicknessMm: 0.15,
    },
    spanY: xMm === yMm ? undefined : about(yMm + leadsMm, 0.2),
    source: SOURCES.typical(isThin ? "JEDEC MS-026" : "JEDEC MS-022"),
  });
}

const PLCC_BODIES_MM = [
  [20, 8.97, 8.97],
  [28, 11.5, 11.5],
  [32, 11.43, 13.97],
  [44, 16.59, 16.59],
  [52, 19.13, 19.13],
  [68, 24.23, 24.23],
  [84, 29.31, 29.31],
] as const;
const PLCC_LEADS_MM = 0.94;

export const PLCCS: readonly Package[] = PLCC_BODIES_MM.map(([terminalCount, xMm, yMm]) =>
  withMass({
    name: `PLCC-${terminalCount}`,
    family: "PLCC",
    termination: "j-lead",
    layout: "four-row",
    terminalCount,
    pitchMm: 1.27,
    bodyX: about(xMm, 0.08),
    bodyY: about(yMm, 0.08),
    height: terminalCount === 32 ? between(3.2, 3.56) : between(4.2, 4.6),
    standoffMm: 0.5,
    terminals: {
      span: about(xMm + PLCC_LEADS_MM, 0.13),
      length: about(1.4, 0.2),
      width: between(0.33, 0.53),
      thicknessMm: 0.25,
    },
    spanY: xMm === yMm ? undefined : about(yMm + PLCC_LEADS_MM, 0.13),
    source: SOURCES.typical("JEDEC MS-018 and MS-016"),
  }),
);
