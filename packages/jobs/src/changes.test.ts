import { analyze } from "@firstpass/analysis";
import { drawBoard, writePackage } from "@firstpass/board/testing";
import { defaultProfile, extendProfile, type RuleEntry } from "@firstpass/checks";
import { expect, test } from "vitest";
import { changesBetween } from "./changes.ts";

const RULE = "copper.edge-clearance";
const FILES = writePackage(drawBoard(30, 20).pad([28.5, 10], [1, 1]).design());
const TIGHT = { routedMm: 2 };

async function reportUnder(entry: RuleEntry) {
  const profile = extendProfile(defaultProfile(), { rules: { [RULE]: entry } });
  return (await analyze(FILES, { profile })).report;
}

test.each<[string, RuleEntry, RuleEntry, string[]]>([
  ["a tighter limit", {}, TIGHT, ["appeared A"]],
  ["a looser limit", TIGHT, {}, ["went A"]],
  ["a limit that moves but still fails", TIGHT, { routedMm: 3 }, []],
  ["a rule switched off", TIGHT, { ...TIGHT, enabled: false }, ["went A"]],
  ["an A regraded as B", TIGHT, { ...TIGHT, categories: { A: "B" } }, ["appeared B"]],
  ["an A regraded as C", TIGHT, { ...TIGHT, categories: { A: "C" } }, ["went A"]],
  ["a C regraded as A", { ...TIGHT, categories: { A: "C" } }, TIGHT, ["appeared A"]],
  ["a new C", {}, { ...TIGHT, categories: { A: "C" } }, []],
])("%s", async (_, before, after, expected) => {
  const changes = changesBetween(await reportUnder(before), await reportUnder(after));
  expect(changes.map(({ rule, kind, category }) => `${rule} ${kind} ${category}`)).toEqual(
    expected.map((change) => `${RULE} ${change}`),
  );
});
