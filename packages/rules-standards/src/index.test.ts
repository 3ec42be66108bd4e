import { type BoardBuilder, drawBoard } from "@firstpass/board/testing";
import { builtInProfile, type Check, type Profile, type Report, review } from "@firstpass/checks";
import { LAYOUT_RULES } from "@firstpass/rules-design";
import { formatText } from "@firstpass/text";
import { expect, test } from "vitest";
import { STANDARDS_RULES } from "./index.ts";
import { twoNets } from "./testing/boards.ts";

const RULES = { ...STANDARDS_RULES, rules: [...LAYOUT_RULES.rules, ...STANDARDS_RULES.rules] };
const reviewed = (board: BoardBuilder, profile = "standard") =>
  review(board.build(), RULES, builtInProfile(profile) as Profile);
const checkIn = ({ checks }: Report, id: string) => checks.find(({ rule }) => rule === id) as Check;
const sectionsOf = ({ checks }: Report) => [...new Set(checks.map(({ section }) => section))];

test("a standard runs only when it is invoked, and is listed with its edition", () => {
  expect(sectionsOf(reviewed(drawBoard()))).toEqual(["layout", "workmanship"]);
  const report = reviewed(twoNets(0.2).order({ standards: ["ГОСТ 23751-86 класс 3", "led"] }));
  expect(sectionsOf(report)).toEqual(["layout", "workmanship", "gost", "led"]);
  expect(checkIn(report, "gost.spacing").findings[0]).toMatchObject({ limitMm: 0.25 });
  expect(report.standards?.map((line) => formatText(line))).toContain(
    "GOST 23751-86 with amendment 1, and RD 50-708-91",
  );
  expect(report.notices).toEqual([]);
});

test("an unknown standard, and another edition, are notices", () => {
  const { notices } = reviewed(drawBoard().order({ standards: ["IPC-6012", "J-STD-001H"] }));
  expect(notices.map((notice) => formatText(notice.text))).toEqual([
    expect.stringMatching(/IPC-6012.*not checked/),
    expect.stringMatching(/J-STD-001H.*another edition/),
  ]);
});

test("a defect that the general rule grades no lower stays there, and cites the clause", () => {
  const report = reviewed(twoNets(1, 0.04), "gost-3");
  const general = checkIn(report, "copper.trace-width");
  expect(general.findings[0]?.message).toContain("RD 50-708-91 4.6.3.1");
  expect(checkIn(report, "gost.trace-width")).toMatchObject({
    result: "B",
    count: 0,
    reason: expect.stringContaining(`${general.count} findings are listed under “Trace width”`),
  });
});

test("a defect that the standard grades worse moves to it", () => {
  const report = reviewed(twoNets(1, 0.09), "ost-2");
  expect(checkIn(report, "gost.trace-width")).toMatchObject({ result: "A", count: 6 });
  expect(checkIn(report, "copper.trace-width")).toMatchObject({ result: "B", count: 0, causes: [] });
});

test("waiving the general rule does not waive the standard", () => {
  const report = reviewed(
    twoNets(1, 0.04).order({ waivers: [{ rule: "copper.trace-width", reason: "Agreed" }] }),
    "gost-3",
  );
  expect([checkIn(report, "copper.trace-width").result, checkIn(report, "gost.trace-width").count]).toEqual(["OK", 6]);
});
