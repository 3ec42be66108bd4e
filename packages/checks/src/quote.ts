import type { Board, Component } from "@firstpass/board";
import { containsPoint, isOver } from "@firstpass/geometry";
import type { QuoteFigures } from "./report.ts";

const FINE_PITCH_MM = 0.5;

/** On a customer's panel, the parts of one copy of each design. */
export function componentsOfOneBoard(board: Board): readonly Component[] {
  const copies = board.design.panel?.boards.filter((copy) => !copy.isFirst) ?? [];
  return board.components.filter((component) => !copies.some((copy) => containsPoint(copy.shape, component)));
}

export function quoteFiguresOf(board: Board): QuoteFigures {
  const { panel, holes, bom } = board.design;
  const parts = componentsOfOneBoard(board).filter((part) => {
    return part.fitted && !["fiducial", "test-point", "graphic", "hardware"].includes(part.kind);
  });
  const lands = parts.flatMap((part) => part.lands);
  const isBga = (part: Component): boolean => part.placed?.package.termination === "ball";
  const isFinePitch = (part: Component): boolean => part.pitchMm !== undefined && !isOver(part.pitchMm, FINE_PITCH_MM);
  return {
    boardsInPanel: panel?.boards.length,
    drillSizes: holes && new Set(board.holes.items.map((hole) => hole.diameterMm.toFixed(2))).size,
    bomLines: bom?.lines.filter((line) => !line.isAlternative && line.refs.length > line.unfittedRefs.length).length,
    placementsTop: parts.filter((part) => part.side === "top").length,
    placementsBottom: parts.filter((part) => part.side === "bottom").length,
    smtJoints: lands.filter((land) => !land.hole && land.use === "smt").length,
    throughHoleJoints: lands.filter((land) => land.hole).length,
    finePitchParts: parts.filter(isFinePitch).length,
    bgaParts: parts.filter(isBga).length,
  };
}
