import { drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { gostReview } from "./gost.review.ts";

test.each([
  ["gost-3", "RD 50-708", "OST 34"],
  ["ost-1", "OST 34", "RD 50-708"],
])("%s lists its own clauses, once", (profile, own, other) => {
  const { result, count, exhibits } = check(gostReview, drawBoard(), profile);
  expect([result, count]).toEqual(["X", 1]);
  expect([own, other].map((name) => JSON.stringify(exhibits).includes(name))).toEqual([true, false]);
});
