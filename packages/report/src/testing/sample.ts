import type { Board } from "@firstpass/board";
import { CHIP_0603, drawBoard, pinRow, SOIC_8 } from "@firstpass/board/testing";
import {
  type Defect,
  defaultProfile,
  defineRule,
  type Outcome,
  type Proposals,
  type Report,
  type Rule,
  review,
  type Section,
} from "@firstpass/checks";
import type { Order } from "@firstpass/formats";
import { circle, rectangle, segment } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { type Scene, sceneOf } from "../scene/scene.ts";

export interface Sample {
  readonly report: Report;
  readonly scene: Scene;
}

export function sampleBoard(order: Order = {}, ref = "R1"): Board {
  return drawBoard(60, 40, 4)
    .part("U1", [20, 20], SOIC_8)
    .part(ref, [35, 25], CHIP_0603)
    .part("R12", [35, 15], CHIP_0603, { side: "bottom" })
    .part("J1", [50, 20], pinRow(4), { rotationDeg: 90 })
    .trace(
      [
        [5, 10],
        [15, 10],
      ],
      0.2,
    )
    .trace(
      [
        [5, 10.28],
        [15, 10.28],
      ],
      0.2,
    )
    .pour(rectangle({ x: 30, y: 20 }, 58, 38), 2)
    .clear(circle({ x: 40, y: 30 }, 1.2), 2)
    .via([40, 30])
    .hole([4, 36], 3)
    .silk([
      [15, 24],
      [25, 24],
    ])
    .order(order)
    .build();
}

/** A rule that finds what it is told to, so that the reports are tested apart from the real rules. */
export function ruleFinding(id: string, section: Section, outcome: Outcome<"gap" | "part">): Rule {
  return defineRule({
    id,
    version: 1,
    title: text("Check of {id}", { id }),
    section,
    needs: [],
    source: text("Shop practice"),
    why: text("A narrow gap may not etch clean."),
    fix: text("Move the features apart."),
    settings: {},
    messages: {
      gap: text("The gap is {valueMm}; the limit is {limitMm}."),
      part: text("{name} does not suit {refs}."),
    },
    check: () => outcome,
  });
}

export const GAP: Defect<"gap"> = {
  message: "gap",
  category: "A",
  at: { x: 10, y: 10.14 },
  layer: "copper-top",
  valueMm: 0.08,
  limitMm: 0.1,
  marks: [
    { kind: "fault", shape: segment({ x: 5, y: 10 }, { x: 15, y: 10 }, 0.2) },
    { kind: "dimension", from: { x: 10, y: 10.1 }, to: { x: 10, y: 10.18 } },
  ],
};

export function partDefect(category: Defect["category"], ref: string, name: string): Defect<"part"> {
  return { message: "part", category, refs: [ref], values: { name }, cause: name };
}

export function sampleRules(): Rule[] {
  return [
    ruleFinding("test.gap", "layout", { defects: [GAP], limit: text("At least {limitMm}", { limitMm: 0.1 }) }),
    ruleFinding("test.clean", "layout", { defects: [], summary: text("All is well.") }),
    ruleFinding("test.part", "smt", {
      defects: [partDefect("B", "R12", "Footprint"), partDefect("X", "U1", "Tooling")],
    }),
    ruleFinding("test.minor", "smt", { defects: [partDefect("C", "R1", "Legend")] }),
    ruleFinding("test.shop", "bom", { defects: [partDefect("X", "J1", "Consignment")] }),
  ];
}

export function sampleOf(
  rules: readonly Rule[] = sampleRules(),
  board = sampleBoard(),
  proposals: Proposals = {},
): Sample {
  return { report: review(board, { rules, proposers: [() => proposals] }, defaultProfile()), scene: sceneOf(board) };
}
