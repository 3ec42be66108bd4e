import { type BoardBuilder, type CopperName, drawBoard, lettering, type XY } from "@firstpass/board/testing";
import type { ProfileDocument, Rule } from "@firstpass/checks";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";

/** The findings of one rule, cut down to what a test pins. */
export function found(rule: Rule, board: BoardBuilder, profile?: string | ProfileDocument): string[] {
  const { findings, result, reason } = check(rule, board, profile);
  if (result === "NA") throw new Error(`Not checked: ${reason}`);
  return findings.map(({ category, messageId, valueMm, limitMm }) =>
    [category, messageId, valueMm, limitMm].filter((each) => each !== undefined).join(" "),
  );
}

/** Two traces from pad to pad, of the nets L and N, with this gap between them at y = 20. */
export function twoNets(gapMm: number, widthMm = 1, board = drawBoard(), layer: CopperName = "top"): BoardBuilder {
  for (const [net, sign] of [
    ["L", 1],
    ["N", -1],
  ] as const) {
    const y = 20 + (sign * (gapMm + widthMm)) / 2;
    const ends: XY[] = [
      [10, 20 + sign * 10],
      [40, 20 + sign * 10],
    ];
    board.trace([ends[0] as XY, [20, y], [30, y], ends[1] as XY], widthMm, layer, net);
    for (const end of ends) board.pad(end, [2, 2], { net, drillMm: 1 });
  }
  return board;
}

export function withText(board: BoardBuilder, at: XY, heightMm: number, penMm = 0.2): BoardBuilder {
  for (const line of lettering("R12", at, heightMm - penMm)) board.silk(line, penMm);
  return board;
}

export const MAINS: Order = {
  nets: [
    { name: "L", voltageV: 325 },
    { name: "N", voltageV: 0 },
  ],
};
