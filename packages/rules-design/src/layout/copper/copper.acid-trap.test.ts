import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { test } from "vitest";
import { expectFindings, expectOk, wire } from "../testing.ts";
import { copperAcidTrap } from "./copper.acid-trap.ts";

function meeting(angleDeg: number): BoardBuilder {
  const angleRad = (angleDeg * Math.PI) / 180;
  return wire(
    drawBoard(),
    [
      [30, 10],
      [20, 10],
      [20 + 10 * Math.cos(angleRad), 10 + 10 * Math.sin(angleRad)],
    ],
    0.2,
  );
}

test("finds the wedge between two traces", () => {
  expectFindings(check(copperAcidTrap, meeting(30)), {
    messageId: "acute",
    category: "C",
    x: 20.411,
    y: 10.11,
    message: "Two traces meet at 30°, under 45°.",
  });
});

test.each([45, 50, 135])("%d° passes", (angleDeg) => expectOk(check(copperAcidTrap, meeting(angleDeg))));

test("finds a branch from the middle of a trace", () => {
  expectFindings(
    check(
      copperAcidTrap,
      meeting(90).trace(
        [
          [25, 10],
          [30, 12],
        ],
        0.2,
      ),
    ),
    { messageId: "acute" },
  );
});

test("a pad at the junction fills the wedge", () =>
  expectOk(check(copperAcidTrap, meeting(30).pad([20, 10], [1.5, 1.5]))));
