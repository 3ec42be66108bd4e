import { type BoardBuilder, CHIP_0805, drawBoard, lettering } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { silkPolarity } from "./silk.polarity.ts";

const diode = (ref = "D1"): BoardBuilder =>
  drawBoard()
    .part(ref, [20, 20], CHIP_0805)
    .silk([
      [18, 21],
      [22, 21],
    ])
    .silk([
      [18, 19],
      [22, 19],
    ]);

test("a symmetric outline and a designator are no mark", () => {
  const board = lettering("D28", [20, 21.8], 0.8).reduce((drawn, line) => drawn.silk(line, 0.12), diode());
  expectFindings(check(silkPolarity, board), { messageId: "unmarked", category: "C", x: 20, y: 20, refs: ["D1"] });
});

test("a bar at one end is a mark, if it is near", () => {
  expectOk(
    check(
      silkPolarity,
      diode().silk([
        [18, 19],
        [18, 21],
      ]),
    ),
  );
  expectOk(
    check(
      silkPolarity,
      diode().silk([
        [17.3, 19.5],
        [17.3, 20.5],
      ]),
    ),
  );
  expect(
    check(
      silkPolarity,
      diode().silk([
        [17, 19.5],
        [17, 20.5],
      ]),
    ).count,
  ).toBe(1);
});

test("a resistor needs none", () => expect(check(silkPolarity, diode("R1")).result).toBe("NA"));
