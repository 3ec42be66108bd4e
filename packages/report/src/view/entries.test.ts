import type { Defect } from "@firstpass/checks";
import { partsOfMessage } from "@firstpass/checks";
import { formatText } from "@firstpass/text";
import { expect, it } from "vitest";
import { GAP, partDefect, ruleFinding, sampleOf } from "../testing/sample.ts";
import { entriesOf, headlines, lineOf } from "./entries.ts";

function entriesFor(...checks: Defect<"gap" | "part">[][]) {
  return entriesOf(sampleOf(checks.map((defects, index) => ruleFinding(`${index}`, "layout", { defects }))).report);
}

const minor = [partDefect("C", "R1", "Legend")];
const advised = [partDefect("B", "R1", "Footprint")];

it("makes one entry of one cause, and labels the gravest check's first", () => {
  const repeats = Array.from({ length: 130 }, (_, index) => partDefect("B", `R${index}`, "Footprint"));
  const entries = entriesFor(repeats, [GAP, { ...GAP, category: "B" }]);
  expect(entries.map(({ label, check, cause }) => [label, check.rule, cause.count])).toEqual([
    ["A.1", "1", 1],
    ["B.1", "1", 1],
    ["B.2", "0", 130],
  ]);
});

it("headlines another fault before a third of the same kind, but every missing file", () => {
  const labels = (defects: Defect<"gap">[], most: number): string[] =>
    headlines(entriesFor(defects, advised, minor), most).map(({ label }) => label);
  const placed = ["a", "b", "c"].map((cause) => ({ ...GAP, cause }));
  expect(labels(placed, 3)).toEqual(["A.1", "A.2", "B.1"]);
  expect(labels(placed, 4)).toEqual(["A.1", "A.2", "A.3", "B.1"]);
  expect(
    labels(
      placed.map((defect) => ({ ...defect, at: undefined })),
      3,
    ),
  ).toEqual(["A.1", "A.2", "A.3"]);
});

it("keeps a standard's clause out of a finding's headline", () => {
  const own = ruleFinding("own", "layout", { defects: [GAP] });
  const standard = {
    ...ruleFinding("standard", "workmanship", { defects: [GAP] }),
    restates: [{ rule: "own", same: "spot" as const }],
  };
  const entries = entriesOf(sampleOf([own, standard]).report);
  expect(entries.map((entry) => formatText(lineOf(entry).message))).toEqual([
    "The gap is 0.08 mm; the limit is 0.1 mm.",
  ]);
  expect(entries.map(({ worst }) => partsOfMessage(worst).citation?.values)).toEqual([{ items: [standard.source] }]);
});
