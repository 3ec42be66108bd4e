import { check } from "@firstpass/checks/testing";
import { expect, test } from "vitest";
import { bomConsigned } from "./bom.consigned.ts";
import { boardWith } from "./testing.ts";

const toSend = (quantity: number, ref = "R1") =>
  check(bomConsigned, boardWith({ [ref]: { consigned: true, partNumber: "A1" } }).order({ quantity }));

test("discretes come on tape, with spares", () => {
  expect(toSend(1000).findings).toMatchObject([
    {
      category: "X",
      messageId: "onTape",
      x: 10,
      message: expect.stringMatching(/^A1: send 1,?030 in one strip of tape with 152(\.0+)?\smm of leader/),
    },
  ]);
});

test.each([
  [5, "R1", 100],
  [97, "R1", 100],
  [98, "R1", 101],
  [5, "U1", 5],
])("for %i boards with %s, send %i", (quantity, ref, send) => {
  expect(toSend(quantity, ref).exhibits).toMatchObject([{ rows: [["A1", quantity, send]] }]);
});

test("is not relevant where the shop buys everything", () => {
  expect(check(bomConsigned, boardWith({ R1: {} })).notApplicable).toBe("not-relevant");
});
