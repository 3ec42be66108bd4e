import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { rectangle } from "@firstpass/geometry";
import { expect, test } from "vitest";
import { soic } from "../testing/boards.ts";
import { landBridge } from "./land.bridge.ts";

const board = () => drawBoard().part(...soic("U1", [20, 20]));

test("a link through the middle of the gap", () => {
  const { findings } = check(
    landBridge,
    board().trace(
      [
        [17.525, 21.905],
        [17.525, 20.635],
      ],
      0.25,
    ),
  );
  expect(findings).toMatchObject([{ messageId: "bridge", category: "C", refs: ["U1"], x: 17.525, y: 21.27 }]);
});

test("a loop round the ends, or a pour, is no bridge", () => {
  const loop = board().trace(
    [
      [17.525, 21.905],
      [16, 21.905],
      [16, 20.635],
      [17.525, 20.635],
    ],
    0.25,
  );
  expect(check(landBridge, loop).result).toBe("OK");
  expect(check(landBridge, board().pour(rectangle({ x: 14, y: 22.2 }, 9.4, 4))).result).toBe("OK");
});
