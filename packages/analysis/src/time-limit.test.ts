import { InputError } from "@firstpass/formats";
import { expect, test } from "vitest";
import { withTimeLimit } from "./time-limit.ts";

test("work that never ends is refused, even if it catches errors", () => {
  const endless = () => {
    for (;;) {
      try {
        JSON.parse("{");
      } catch {}
    }
  };
  expect(() => withTimeLimit(0.05, "board.zip", endless)).toThrow(InputError);
  expect(withTimeLimit(60, "board.zip", () => 7)).toBe(7);
});
