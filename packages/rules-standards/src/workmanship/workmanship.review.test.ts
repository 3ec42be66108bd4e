import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { formatText, type Text } from "@firstpass/text";
import { expect, test } from "vitest";
import { workmanshipReview } from "./workmanship.review.ts";

test.each([
  [0.2, "20×"],
  [0.25, "7.5–10×"],
  [1, "3–7.5×"],
  [1.2, "1.5–3×"],
])("a land of %f is inspected at %s", (widthMm, power) => {
  const { result, count, exhibits: [notes] = [] } = check(workmanshipReview, drawBoard().pad([20, 20], [2, widthMm]));
  expect([result, count]).toEqual(["X", 1]);
  expect(notes?.kind === "notes" && formatText(notes.notes[0] as Text)).toContain(power);
});
