import { CHIP_0603, drawBoard } from "@firstpass/board/testing";
import { check } from "@firstpass/checks/testing";
import { text } from "@firstpass/text";
import { expect, test } from "vitest";
import { dataFiles } from "./data.files.ts";

const complete = () => drawBoard().part("R1", [10, 10], CHIP_0603).via([20, 10]);
const found = (changes: object) =>
  check(dataFiles, complete().with(changes)).findings.map((f) => `${f.category} ${f.messageId}`);

test("a complete package passes, with no paste layer for a side that has no parts", () => {
  expect(found({ paste: { top: complete().design().paste.top } })).toEqual([]);
});

test("what the board house needs is an A, and what the assembler needs a B", () => {
  expect(found({ outline: undefined, holes: undefined })).toEqual(["A noOutline", "A noDrill"]);
  expect(found({ mask: { bottom: complete().design().mask.bottom } })).toEqual(["A noMask"]);
  expect(found({ paste: {}, bom: undefined, centroid: undefined })).toEqual(["B noPaste", "B noBom", "B noCentroid"]);
});

test("an outline recovered from another layer is a B", () => {
  expect(found({ outline: { ...complete().design().outline, basis: "recovered" } })).toEqual(["B recoveredOutline"]);
});

test("an unreadable file is named with its cause, and is not also missing", () => {
  const files = [{ path: "a.drl", role: "drill" as const, basis: text("name"), unreadable: text("It is cut short.") }];
  const { findings } = check(dataFiles, complete().with({ files, holes: undefined }));
  expect(findings.map((finding) => finding.message)).toEqual(["a.drl could not be read: It is cut short."]);
});

test("two files for one role are a B only where the evidence does not choose", () => {
  const notice = { topic: "files", kind: "rival-files", text: text("Two top layers.") };
  expect(found({ notices: [notice] })).toEqual(["C doubt"]);
  expect(found({ notices: [{ ...notice, ambiguous: true }] })).toEqual(["B doubt"]);
});
