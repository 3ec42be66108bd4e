import { type BoardBuilder, CHIP_0402, CHIP_1206, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bga, soic } from "../testing/boards.ts";
import { reflowDensity } from "./reflow.density.ts";

const packed = (perRow: number) =>
  Array.from({ length: perRow ** 2 }).reduce<BoardBuilder>(
    (board, _, at) => board.part(...bga(`U${at}`, [5 + 8 * (at % perRow), 5 + 8 * Math.floor(at / perRow)])),
    drawBoard(80, 40)
      .part("R1", [60, 20], CHIP_1206, { package: "1206" })
      .part(...soic("U99", [70, 30])),
  );

test("one crowded area and one sparse", () => {
  const result = check(reflowDensity, packed(5));
  expect(result.findings).toMatchObject([{ messageId: "uneven", category: "C", x: 20, y: 20 }]);
  expect(result.exhibits).toMatchObject([{ kind: "map" }]);
  expect(check(reflowDensity, packed(4)).result).toBe("OK");
});

test("a heavy part among the smallest chips", () => {
  const weighing = (massG: number) =>
    check(
      reflowDensity,
      drawBoard()
        .part(...soic("L1", [20, 20], { facts: { massG } }))
        .part("R1", [30, 20], CHIP_0402, { package: "0402" }),
    );
  expect(weighing(6).findings).toMatchObject([{ messageId: "mass", refs: ["L1"] }]);
  expect(weighing(5).result).toBe("OK");
});
