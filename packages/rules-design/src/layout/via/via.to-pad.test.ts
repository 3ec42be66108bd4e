import { type BoardBuilder, CHIP_0805, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { rectangle } from "@firstpass/geometry";
import { test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { viaToPad } from "./via.to-pad.ts";

function beside(gapMm: number, open = true): BoardBuilder {
  const x = 21.75 + gapMm;
  return drawBoard()
    .part("C1", [20, 20], CHIP_0805)
    .via([x, 20], { open })
    .trace(
      [
        [21, 20],
        [x, 20],
      ],
      0.25,
    );
}

test("finds an open via with too little mask before it", () => {
  expectFindings(check(viaToPad, beside(0.15)), {
    messageId: "undammed",
    category: "B",
    x: 21.9,
    refs: ["C1"],
    valueMm: 0.15,
  });
});

test("finds one that shares the land's opening", () => {
  expectFindings(check(viaToPad, beside(0.05)), { messageId: "undammed", valueMm: 0.05 });
});

test("a dam, a tent or the distance is enough", () => {
  expectOk(check(viaToPad, beside(0.18)));
  expectOk(check(viaToPad, beside(0.05, false)));
  expectOk(check(viaToPad, beside(0.254).film("mask", rectangle({ x: 21.6, y: 20 }, 0.6, 0.6))));
});

test("says so where the via's pad touches the land", () => {
  expectFindings(check(viaToPad, beside(-0.02)), { messageId: "touching", valueMm: 0 });
});
