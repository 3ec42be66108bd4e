import { about, between, type Package, type Range, type Termination } from "../package.ts";
import { DENSITY, SOURCES, sizeLabel, withMass } from "./common.ts";

const TWO_TERMINALS = { layout: "two-terminal", terminalCount: 2 } as const;

function melf(name: string, lengthMm: number, diameterMm: number, terminalMm: number): Package {
  const [bodyX, bodyY] = [about(lengthMm, 0.15), about(diameterMm, 0.1)];
  return withMass({
    ...TWO_TERMINALS,
    name,
    family: "MELF",
    termination: "melf",
    bodyX,
    bodyY,
    height: bodyY,
    terminals: { span: bodyX, length: about(terminalMm, 0.1), width: bodyY, heightMm: diameterMm },
    source: SOURCES.typical("DO-213 and MELF resistors"),
  });
}

export const MELFS: readonly Package[] = [
  melf("MicroMELF", 2.05, 1.15, 0.35),
  melf("MiniMELF", 3.5, 1.45, 0.45),
  melf("MELF", 5, 2.5, 0.5),
  melf("MELF 0207", 5.8, 2.2, 1.1),
];

type Triple = readonly [number, number, number];

/** The body is length, width and greatest height; the lead is span, foot and width. */
function diode(name: string, termination: Termination, body: Triple, [spanMm, footMm, leadMm]: Triple): Package {
  const toleranceMm = Math.min(0.25, 0.05 * body[0]);
  return withMass({
    ...TWO_TERMINALS,
    name,
    family: name.startsWith("SM") ? "SMx" : "SOD",
    termination,
    bodyX: about(body[0], toleranceMm),
    bodyY: about(body[1], toleranceMm),
    height: about(0.9 * body[2], 0.1 * body[2]),
    terminals: {
      span: about(spanMm, toleranceMm),
      length: about(footMm, 0.3 * footMm),
      width: about(leadMm, Math.min(0.15, 0.15 * leadMm)),
      thicknessMm: body[0] > 4 ? 0.2 : 0.13,
      heightMm: termination === "inward-l" ? body[2] / 2 : undefined,
    },
    source: SOURCES.typical(`makers' ${name} outlines`),
  });
}

export const DIODES: readonly Package[] = [
  diode("SOD-123", "gull-wing", [2.7, 1.6, 1.35], [3.7, 0.35, 0.6]),
  diode("SOD-123F", "flat-lead", [2.7, 1.7, 1.1], [3.6, 0.65, 0.8]),
  diode("SOD-128", "flat-lead", [3.8, 2.5, 1.1], [4.7, 0.5, 1.75]),
  diode("SOD-323", "gull-wing", [1.7, 1.25, 1.1], [2.5, 0.3, 0.32]),
  diode("SOD-323F", "flat-lead", [1.7, 1.25, 0.8], [2.5, 0.4, 0.32]),
  diode("SOD-523", "flat-lead", [1.2, 0.8, 0.7], [1.6, 0.25, 0.3]),
  diode("SOD-723", "flat-lead", [1, 0.6, 0.55], [1.4, 0.2, 0.28]),
  diode("SOD-923", "flat-lead", [0.8, 0.6, 0.43], [1, 0.15, 0.2]),
  diode("SOD-882", "bottom-only", [1, 0.6, 0.5], [0.92, 0.26, 0.5]),
  diode("SOD-962", "bottom-only", [0.6, 0.3, 0.32], [0.55, 0.15, 0.24]),
  diode("SMA", "inward-l", [4.3, 2.6, 2.4], [5.2, 1.15, 1.45]),
  diode("SMAF", "flat-lead", [3.6, 2.6, 1.2], [4.7, 0.9, 1.45]),
  diode("SMB", "inward-l", [4.3, 3.6, 2.45], [5.4, 1.15, 2.05]),
  diode("SMC", "inward-l", [6.85, 5.9, 2.6], [7.95, 1.15, 3.05]),
];

/** By EIA metric code: length, width, terminal length, terminal width and the commonest height. */
const MOULDED_CASES: Readonly<Record<string, readonly [number, number, number, number, number]>> = {
  2012: [2, 1.25, 0.5, 0.9, 1.2],
  3216: [3.2, 1.6, 0.8, 1.2, 1.8],
  3528: [3.5, 2.8, 0.8, 2.2, 2.1],
  6032: [6, 3.2, 1.3, 2.2, 2.8],
  7343: [7.3, 4.3, 1.3, 2.4, 3.1],
  7360: [7.3, 6, 1.3, 4.1, 3.8],
  7361: [7.3, 6.1, 1.3, 3.1, 3.8],
};
export const MOULDED_CODES: readonly string[] = Object.keys(MOULDED_CASES);

export function moulded(code: string, statedHeightMm?: number): Package | undefined {
  const size = MOULDED_CASES[code];
  if (!size) return undefined;
  const [lengthMm, widthMm, footMm, leadMm, usualHeightMm] = size;
  const heightMm = statedHeightMm ?? usualHeightMm;
  const toleranceMm = lengthMm > 4 ? 0.3 : 0.2;
  const bodyX = about(lengthMm, toleranceMm);
  const outline: Package = {
    ...TWO_TERMINALS,
    name: `EIA ${code}`,
    family: "moulded",
    termination: "inward-l",
    bodyX,
    bodyY: about(widthMm, toleranceMm),
    height: about(0.9 * heightMm, 0.1 * heightMm),
    terminals: {
      span: bodyX,
      length: about(footMm, toleranceMm),
      width: about(leadMm, 0.1),
      thicknessMm: 0.13,
      heightMm: heightMm / 2,
    },
    source: SOURCES.tabled("Kemet's, AVX's and Vishay's case and terminal sizes"),
  };
  return withMass(outline, DENSITY.tantalum);
}

/** By diameter: the base's side, the leads' span, inner gap and width, and the range of heights sold. */
const CAN_SIZES = new Map<number, readonly [number, number, number, number, Range]>([
  [3, [3.3, 3.9, 0.8, 0.55, between(5.2, 5.6)]],
  [4, [4.3, 5, 1, 0.65, between(3.9, 6.1)]],
  [5, [5.3, 6, 1.5, 0.65, between(3.9, 6.1)]],
  [6.3, [6.6, 7.3, 2, 0.65, between(4.5, 8)]],
  [8, [8.3, 9.1, 3, 0.9, between(6.2, 12)]],
  [10, [10.3, 11.1, 4.5, 0.9, between(7.7, 14)]],
  [12.5, [13.3, 14, 4.5, 1.1, between(13.5, 16.5)]],
  [16, [16.6, 18, 6.7, 1.2, between(16.5, 22)]],
  [18, [19, 20, 6.7, 1.2, between(16.5, 22)]],
]);
export const CAN_DIAMETERS_MM: readonly number[] = [...CAN_SIZES.keys()];

/** Names give the can's diameter or its base's side; either finds it. */
export function can(sizeMm: number, heightMm?: number): Package | undefined {
  const found = [...CAN_SIZES].find(([diameterMm, [baseMm]]) => sizeMm > diameterMm - 0.35 && sizeMm < baseMm + 0.35);
  if (!found) return undefined;
  const [diameterMm, [baseMm, spanMm, gapMm, leadMm, heights]] = found;
  const outline: Package = {
    ...TWO_TERMINALS,
    name: `Can ${heightMm ? sizeLabel(diameterMm, heightMm) : diameterMm}`,
    family: "can",
    termination: "can",
    bodyX: about(baseMm, 0.2),
    bodyY: about(baseMm, 0.2),
    height: heightMm ? about(heightMm, 0.3) : heights,
    terminals: {
      span: about(spanMm, 0.3),
      length: about((spanMm - gapMm) / 2, 0.2),
      width: about(leadMm, 0.15),
      thicknessMm: 0.2,
    },
    source: SOURCES.tabled("Nichicon's, Panasonic's and Vishay's base sizes"),
  };
  return withMass(outline, DENSITY.can);
}
