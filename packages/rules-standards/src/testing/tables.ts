import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import type { Rule } from "@firstpass/checks";
import { check } from "@firstpass/checks/testing";
import type { Order } from "@firstpass/formats";
import { formatText } from "@firstpass/text";

export function tableOf(rule: Rule, board: BoardBuilder, profile?: string): string[][] {
  const table = check(rule, board, profile).exhibits?.find((exhibit) => exhibit.kind === "table");
  return (table?.rows ?? []).map((row) => row.map((cell) => (typeof cell === "object" ? formatText(cell) : `${cell}`)));
}

/** One trace 100 long on the net V, between two pads, and another net's trace beside it. */
export function powerTrace(widthMm: number, gapMm: number, currentA: number): BoardBuilder {
  const y = 20 + widthMm + gapMm;
  return drawBoard(120, 40)
    .pad([9.5, 20], [1, 2], { net: "V" })
    .pad([110.5, 20], [1, 2], { net: "V" })
    .trace(
      [
        [10, 20],
        [110, 20],
      ],
      widthMm,
      "top",
      "V",
    )
    .trace(
      [
        [50, y],
        [60, y],
        [60, 30],
      ],
      widthMm,
    )
    .pad([60, 30], [1, 1])
    .order({ nets: [{ name: "V", currentA }] });
}

export function stackOf(...dielectricsMm: number[]): Order["stackup"] {
  const copper = { kind: "copper", thicknessMm: 0.035 } as const;
  return [copper, ...dielectricsMm.flatMap((thicknessMm) => [{ kind: "dielectric", thicknessMm } as const, copper])];
}
