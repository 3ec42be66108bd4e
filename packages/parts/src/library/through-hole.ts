import { about, between, type Package, type Range } from "../package.ts";
import { pitchLabel, SOURCES, sizeLabel, withMass } from "./common.ts";

const THROUGH = { termination: "through-hole" } as const;

function rowsApart(spanMm: number, leadMm: number): Package["terminals"] {
  return { span: about(spanMm + leadMm, 0.1), length: about(leadMm, 0.05), width: about(leadMm, 0.05) };
}

export const DIP_SPANS_MM: readonly number[] = [7.62, 15.24, 10.16, 22.86];

export function dualInLine(terminalCount: number, spanMm: number): Package {
  return withMass({
    ...THROUGH,
    name: `DIP-${terminalCount}${spanMm === 7.62 ? "" : ` W${spanMm}`}`,
    family: "DIP",
    layout: "two-row",
    terminalCount,
    pitchMm: 2.54,
    bodyX: about(spanMm - 1.27, 0.25),
    bodyY: about(terminalCount * 1.27 - 0.3, 0.8),
    height: between(3.6, 5.1),
    standoffMm: 0.4,
    terminals: rowsApart(spanMm, 0.46),
    // A flat lead, 0.46 by 0.25, given by its diagonal.
    lead: { size: between(0.42, 0.62), shape: "round", lengthMm: 3.3 },
    source: SOURCES.typical("JEDEC MS-001 and MS-011"),
  });
}

/** By pitch: the square pin's side, its tail and the mated pin's height. */
const HEADER_PINS_MM = new Map([
  [2.54, [0.64, 3, 8.5]],
  [2, [0.5, 2.8, 6]],
  [1.27, [0.4, 2.3, 4.5]],
]);
export const HEADER_PITCHES_MM: readonly number[] = [...HEADER_PINS_MM.keys()];

/** The rows run along y, but two pins lie along x like any two terminals. */
export function header(rows: number, perRow: number, pitchMm: number): Package {
  const [pinMm, tailMm, heightMm] = HEADER_PINS_MM.get(pitchMm) ?? [];
  const isPair = rows * perRow === 2;
  const [acrossMm, alongMm] = isPair ? [2 * pitchMm, pitchMm] : [rows * pitchMm, perRow * pitchMm];
  return {
    ...THROUGH,
    name: `Header ${rows}x${perRow} ${pitchLabel(pitchMm)}`,
    family: "header",
    layout: isPair ? "two-terminal" : rows === 1 ? "row" : rows === 2 ? "two-row" : "grid",
    terminalCount: rows * perRow,
    pitchMm,
    // Headers are made to stand end to end and side by side on their grid.
    bodyX: between(acrossMm - 0.2, acrossMm),
    bodyY: between(alongMm - 0.2, alongMm),
    height: heightMm ? about(heightMm, 0.5) : undefined,
    massG: Number((rows * perRow * 0.004 * pitchMm ** 3).toPrecision(2)),
    terminals: rows === 2 && pinMm ? rowsApart(pitchMm, pinMm) : undefined,
    lead: pinMm ? { size: about(pinMm, 0.02), shape: "square", lengthMm: tailMm } : undefined,
    source: SOURCES.typical("square-pin headers"),
  };
}

export function singleInLine(terminalCount: number): Package {
  return {
    ...THROUGH,
    name: `SIP-${terminalCount}`,
    family: "SIP",
    layout: "row",
    terminalCount,
    pitchMm: 2.54,
    source: SOURCES.typical("single in-line packages"),
  };
}

/** These stand or lie, to either side of their leads, so the lands do not say where the body is. */
function transistorOutline(name: string, leadMm: Range, massG: number): Package {
  const lead = { size: leadMm, shape: "round" } as const;
  const source = SOURCES.typical(`JEDEC ${name}`);
  return { ...THROUGH, name, family: "TO", layout: "irregular", terminalCount: 0, massG, lead, source };
}

/** Flat leads are given by their diagonal. */
export const TRANSISTOR_OUTLINES: readonly Package[] = [
  transistorOutline("TO-92", between(0.45, 0.6), 0.2),
  transistorOutline("TO-18", between(0.41, 0.48), 0.3),
  transistorOutline("TO-39", between(0.41, 0.48), 1),
  transistorOutline("TO-126", between(0.75, 0.9), 0.7),
  transistorOutline("TO-251", between(0.75, 0.95), 0.35),
  transistorOutline("TO-220", between(0.75, 0.95), 2),
  transistorOutline("TO-247", between(1.2, 1.5), 6),
];

export const AXIAL_BODIES_MM: Readonly<Record<string, readonly [length: number, diameter: number, lead: number]>> = {
  "DO-34": [3, 1.6, 0.5],
  "DO-35": [4, 1.9, 0.5],
  "DO-41": [4.7, 2.5, 0.78],
  "DO-15": [6.7, 3.2, 0.8],
  "DO-201": [8.4, 5.1, 1.25],
  DIN0204: [3.6, 1.6, 0.45],
  DIN0207: [6.3, 2.5, 0.58],
  DIN0309: [9, 3.2, 0.65],
  DIN0411: [9.9, 3.6, 0.7],
  DIN0414: [11.9, 4.5, 0.78],
};

const TWO_LEADS = { ...THROUGH, layout: "two-terminal", terminalCount: 2 } as const;

export function axial(name: string, lengthMm: number, diameterMm: number, leadMm?: number): Package {
  return withMass({
    ...TWO_LEADS,
    name,
    family: "axial",
    bodyX: about(lengthMm, 0.3),
    bodyY: about(diameterMm, 0.2),
    height: about(diameterMm, 0.2),
    lead: leadMm ? { size: about(leadMm, 0.05), shape: "round" } : undefined,
    source: leadMm ? SOURCES.typical(`makers' ${name} outlines`) : SOURCES.named,
  });
}

/** Round if it has no `thicknessMm`. */
export function radial(diameterMm: number, thicknessMm?: number, heightMm?: number): Package {
  return {
    ...TWO_LEADS,
    name: `Radial ${thicknessMm ? sizeLabel(diameterMm, thicknessMm) : `D${diameterMm}`}`,
    family: "radial",
    bodyX: about(diameterMm, 0.25),
    bodyY: about(thicknessMm ?? diameterMm, 0.25),
    isRound: thicknessMm === undefined,
    height: heightMm ? about(heightMm, 0.5) : undefined,
    source: SOURCES.named,
  };
}
