import { about, type Package } from "../package.ts";
import { pitchLabel, SOURCES, sizeLabel } from "./common.ts";
import type { BodySize } from "./leadless.ts";

const OPEN_FAMILIES = {
  QFP: { termination: "gull-wing", layout: "four-row" },
  QFN: { termination: "no-lead", layout: "four-row" },
  DFN: { termination: "no-lead", layout: "two-row" },
  LGA: { termination: "bottom-only", layout: "four-row" },
  BGA: { termination: "ball", layout: "grid" },
} as const;
export type OpenFamily = keyof typeof OPEN_FAMILIES;

/** A family made in too many sizes to list, with as much as its name says. The lands give the rest. */
export function openPackage(family: OpenFamily, terminalCount = 0, pitchMm?: number, body?: BodySize): Package {
  const words = [
    terminalCount ? `${family}-${terminalCount}` : family,
    body && sizeLabel(body.xMm, body.yMm),
    pitchMm && pitchLabel(pitchMm),
  ];
  return {
    ...OPEN_FAMILIES[family],
    name: words.filter(Boolean).join(" "),
    family,
    terminalCount,
    pitchMm,
    bodyX: body && about(body.xMm, 0.1),
    bodyY: body && about(body.yMm, 0.1),
    height: body?.heightMm ? about(0.9 * body.heightMm, 0.1 * body.heightMm) : undefined,
    source: SOURCES.named,
  };
}
