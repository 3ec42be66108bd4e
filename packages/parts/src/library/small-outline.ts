import { about, type Package, type Termination } from "../package.ts";
import { evenPlaces, SOURCES, withMass } from "./common.ts";

interface Outline {
  readonly name: string;
  readonly termination: Termination;
  readonly pitchMm: number;
  /** Across the rows, along them, and the greatest height. */
  readonly body: readonly [number, number, number];
  /** Span, foot and width. */
  readonly lead: readonly [number, number, number];
}

const ROWS: Readonly<Record<number, Package["rows"]>> = {
  3: { left: [-1, 1], right: [0] },
  5: { left: [-1, 0, 1], right: [-1, 1] },
};

function sot(outline: Outline, terminalCount: number, more: Partial<Package> = {}): Package {
  const { name, termination, pitchMm, body, lead } = outline;
  const toleranceMm = body[0] < 1.3 ? 0.05 : body[0] < 3 ? 0.1 : 0.2;
  return withMass({
    name,
    family: "SOT",
    termination,
    layout: "two-row",
    terminalCount,
    pitchMm,
    bodyX: about(body[0], toleranceMm),
    bodyY: about(body[1], toleranceMm),
    height: about(0.88 * body[2], 0.12 * body[2]),
    terminals: {
      span: about(lead[0], 2 * toleranceMm),
      length: about(lead[1], 0.3 * lead[1]),
      width: about(lead[2], 0.2 * lead[2]),
      thicknessMm: body[0] < 2 ? 0.13 : 0.4,
    },
    rows: ROWS[terminalCount],
    source: SOURCES.typical(`makers' ${name} outlines`),
    ...more,
  });
}

function gull(name: string, pitchMm: number, body: Outline["body"], lead: Outline["lead"]): Outline {
  return { name, termination: "gull-wing", pitchMm, body, lead };
}

function flat(name: string, pitchMm: number, body: Outline["body"], lead: Outline["lead"]): Outline {
  return { name, termination: "flat-lead", pitchMm, body, lead };
}

function withTab(outline: Outline, left: readonly number[], tab: Package["tab"], more?: Partial<Package>): Package {
  return sot(outline, left.length + 1, { rows: { left, right: [0] }, tab, ...more });
}

/** The middle lead of three or five is often cropped, and then has no land. */
function powerTab(outline: Outline, leads: number, tab: Package["tab"], tabBeyondBodyMm: number): Package[] {
  const bodyOffsetMm = (outline.lead[0] - outline.body[0]) / 2 - tabBeyondBodyMm;
  const places = evenPlaces(leads);
  return [places.filter((place) => place !== 0), places].map((left) => {
    const plastic = withTab(outline, left, tab, { family: "DPAK", bodyOffsetMm });
    return withMass(plastic, COPPER_AND_PLASTIC_DENSITY);
  });
}

const COPPER_AND_PLASTIC_DENSITY = 3.7;
const DPAK_TAB = { lengthMm: 5.4, widthMm: 5.2 };
const D2PAK_TAB = { lengthMm: 7.5, widthMm: 8.5 };
const SOT_223_TAB = { lengthMm: 0.95, widthMm: 3 };

export const SMALL_OUTLINES: readonly Package[] = [
  sot(gull("SOT-23", 0.95, [1.3, 2.9, 1.12], [2.4, 0.4, 0.4]), 3),
  sot(gull("SC-59", 0.95, [1.6, 2.9, 1.3], [2.8, 0.4, 0.4]), 3),
  ...[5, 6].map((count) => sot(gull(`SOT-23-${count}`, 0.95, [1.6, 2.9, 1.45], [2.8, 0.45, 0.4]), count)),
  sot(gull("SOT-23-8", 0.65, [1.6, 2.9, 1.45], [2.8, 0.45, 0.3]), 8),
  sot(gull("SOT-323", 0.65, [1.25, 2, 1.1], [2.1, 0.3, 0.3]), 3),
  sot(gull("SOT-353", 0.65, [1.25, 2, 1.1], [2.1, 0.33, 0.22]), 5),
  sot(gull("SOT-363", 0.65, [1.25, 2, 1.1], [2.1, 0.33, 0.22]), 6),
  sot(gull("SC-70-8", 0.5, [1.25, 2, 1.1], [2.1, 0.33, 0.2]), 8),
  sot(gull("SOT-523", 0.5, [0.8, 1.6, 0.9], [1.6, 0.25, 0.22]), 3),
  sot(flat("SOT-723", 0.4, [0.8, 1.2, 0.55], [1.2, 0.2, 0.22]), 3),
  sot(flat("SOT-553", 0.5, [1.2, 1.6, 0.6], [1.6, 0.25, 0.22]), 5),
  sot(flat("SOT-563", 0.5, [1.2, 1.6, 0.6], [1.6, 0.25, 0.22]), 6),
  sot(flat("SOT-583", 0.5, [1.2, 2.1, 0.6], [1.6, 0.3, 0.22]), 8),
  sot(flat("SOT-963", 0.35, [0.8, 1, 0.5], [1, 0.15, 0.15]), 6),
  // One wide lead sits off the pitch, so these two are known by their bodies alone.
  sot(gull("SOT-143", 1.9, [1.3, 2.9, 1.1], [2.4, 0.4, 0.4]), 4, { terminals: undefined }),
  sot(gull("SOT-343", 1.3, [1.25, 2, 1.1], [2.1, 0.3, 0.3]), 4, { terminals: undefined }),
  sot(flat("SOT-89", 1.5, [2.5, 4.5, 1.6], [4.1, 1, 0.45]), 3, { terminals: undefined, layout: "irregular" }),
  withTab(gull("SOT-223", 2.3, [3.5, 6.5, 1.8], [7, 0.95, 0.72]), evenPlaces(3), SOT_223_TAB),
  withTab(gull("SOT-223-5", 1.5, [3.5, 6.5, 1.8], [7, 0.95, 0.72]), evenPlaces(4), SOT_223_TAB),
  withTab(gull("SOT-223-6", 1.27, [3.5, 6.5, 1.8], [7, 0.95, 0.45]), evenPlaces(5), SOT_223_TAB),
  ...powerTab(gull("DPAK", 2.286, [6.1, 6.6, 2.4], [9.9, 1.5, 0.76]), 3, DPAK_TAB, 1),
  ...powerTab(gull("DPAK-5", 1.2, [6.1, 6.6, 2.4], [9.9, 1.5, 0.55]), 5, DPAK_TAB, 1),
  ...powerTab(gull("D2PAK", 2.54, [9, 10.1, 4.7], [15.2, 2.3, 0.8]), 3, D2PAK_TAB, 1.3),
  ...powerTab(gull("D2PAK-5", 1.7, [9, 10.1, 4.7], [15.2, 2.3, 0.8]), 5, D2PAK_TAB, 1.3),
  ...powerTab(gull("D2PAK-7", 1.27, [9, 10.1, 4.7], [15.2, 2.3, 0.65]), 7, D2PAK_TAB, 1.3),
];
