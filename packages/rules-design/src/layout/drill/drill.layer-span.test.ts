import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { expectFindings, expectOk } from "../testing.ts";
import { drillLayerSpan } from "./drill.layer-span.ts";

function spanning(...spans: (readonly [number, number])[]): BoardBuilder {
  const board = drawBoard(50, 40, 6);
  for (const [index, span] of spans.entries()) board.via([10 + index, 10], { span });
  return board;
}

test("spans that partly overlap cannot be laminated", () => {
  expectFindings(check(drillLayerSpan, spanning([0, 3], [2, 5])), {
    messageId: "crossing",
    category: "A",
    x: 11,
    y: 10,
    message: expect.stringContaining("1–4"),
  });
});

test("nor can two that share a layer", () => expect(check(drillLayerSpan, spanning([0, 2], [2, 5])).result).toBe("A"));

test("halves, nested spans and build-up layers can", () => {
  expectOk(check(drillLayerSpan, spanning([0, 2], [3, 5], [1, 2])));
  expectOk(check(drillLayerSpan, spanning([0, 1], [1, 4], [4, 5])));
});

test("through holes alone are not its business", () =>
  expect(check(drillLayerSpan, drawBoard().via([10, 10])).result).toBe("NA"));
