import { text } from "@firstpass/text";
import { expect, test } from "vitest";
import { sampleOf } from "../testing/sample.ts";
import { editionOf } from "./edition.ts";

test.each([
  ["widget.zip/gerbers/main.GTL", "widget"],
  ["gerbers/WIDGET.GTL", "WIDGET"],
  ["Gerber files.zip/CAMOutputs/widget.gtl", "widget"],
  ["gerbers/pcb.gtl", "gerbers"],
])("a board sent as %s is titled %s", (path, title) => {
  const files = [{ path, role: "copper-top" as const, basis: "", basisText: text("Unnamed board") }];
  expect(editionOf({ ...sampleOf().report, files }, {}).job.product).toBe(title);
});
