import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { ledReview } from "./led.review.ts";

test("what only a person can judge is one X", () => {
  expect(check(ledReview, drawBoard())).toMatchObject({ result: "X", count: 1, exhibits: [{ kind: "notes" }] });
});
