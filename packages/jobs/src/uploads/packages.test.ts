import { describe, expect, test } from "vitest";
import { productKeyOf, productNameOf } from "./names.ts";
import { packageOf } from "./packages.ts";

const DAY = 24 * 60;
const set = (name: string) => ["gtl", "gbl", "gko", "drl"].map((ending) => `${name}.${ending}`);

/** Uploads are listed by the minute at which they came. */
function filesWith(path: string, uploads: Record<number, string[]>) {
  const listing = Object.entries(uploads).flatMap(([minute, paths]) =>
    paths.map((name) => ({ path: name, modifiedMs: Number(minute) * 60_000 })),
  );
  return packageOf(path, listing)?.files.map((file) => file.path);
}

describe("what makes one job", () => {
  test.each<[string, string, Record<number, string[]>, string[] | undefined]>([
    ["an archive, not its neighbours", "a.zip", { 0: ["a.zip", "b.zip", "w/c.zip"] }, ["a.zip"]],
    [
      "a folder, less its clutter",
      "w/x.gtl",
      { 0: ["w/", "w/x.gtl", "w/.DS_Store", "w/x.gbl.part", "v/y.gtl"] },
      ["w/x.gtl"],
    ],
    [
      "subfolders named for their kind",
      "w/BOM/b.csv",
      { 0: ["w/Gerber Files/x.gtl", "w/BOM/b.csv"] },
      ["w/Gerber Files/x.gtl", "w/BOM/b.csv"],
    ],
    ["not those named for a revision", "w/revB/x.gtl", { 0: ["w/revA/x.gtl", "w/revB/x.gtl"] }, ["w/revB/x.gtl"]],
    [
      "a late BOM and its archive",
      "w/bom.csv",
      { 0: ["w/gerbers.zip"], [DAY]: ["w/bom.csv"] },
      ["w/gerbers.zip", "w/bom.csv"],
    ],
    ["an early BOM and its archive", "a.zip", { 0: ["bom.csv"], 1: ["a.zip"] }, ["a.zip", "bom.csv"]],
    ["not the last product's BOM", "b.zip", { 0: ["a.zip"], 1: ["bom.csv"], 2: ["b.zip"] }, ["b.zip"]],
    [
      "a BOM and the archive it is named for",
      "pump_bom.csv",
      { 0: ["pump.zip"], 1: ["fan.zip"], 2: ["pump_bom.csv"] },
      ["pump.zip", "pump_bom.csv"],
    ],
    [
      "a BOM and the loose files it came with",
      "w/bom.csv",
      { 0: ["w/old.zip"], [DAY]: ["w/x.gtl", "w/bom.csv"] },
      ["w/x.gtl", "w/bom.csv"],
    ],
    [
      "only a file's last revision",
      "w/x.gtl",
      { 0: ["w/x.gtl", "w/bom_v1.csv"], 9: ["w/bom_v2.csv"] },
      ["w/x.gtl", "w/bom_v2.csv"],
    ],
    [
      "layers whose names differ only in a sign",
      "w/x+5V.gbr",
      { 0: ["w/x+5V.gbr", "w/x-5V.gbr", "w/x_v1.gbr", "w/x_v2.gbr"] },
      ["w/x+5V.gbr", "w/x-5V.gbr", "w/x_v1.gbr", "w/x_v2.gbr"],
    ],
    [
      "the top folder's latest set",
      "bom.csv",
      { 0: set("old"), [DAY]: set("new"), [2 * DAY]: ["bom.csv"] },
      [...set("new"), "bom.csv"],
    ],
    ["a second board there minutes later", "fan.gtl", { 0: set("pump"), 10: set("fan") }, set("fan")],
    [
      "the two halves of a slow upload there",
      "A.art",
      { 0: ["A.art"], 5: ["B.art", "C.art", "D.art", "E.art"] },
      ["A.art", "B.art", "C.art", "D.art", "E.art"],
    ],
    ["nothing, once the file is gone", "a.zip", { 0: ["b.zip"] }, undefined],
  ])("%s", (_, path, uploads, expected) => {
    expect(filesWith(path, uploads)).toEqual(expected);
  });
});

describe("which product an upload is of", () => {
  const keyOf = (name: string, artwork?: string) => productKeyOf(productNameOf(name, artwork));

  test.each([
    "Widget.zip",
    "widget_revB.zip",
    "WIDGET-v1.2-gerbers.tar.gz",
    "Widget 2026-03-01 (2).7z",
    "Widget/rev 3/gerbers.zip",
    "Widget/RevC",
    "widget_1_0_2.zip",
    "Widget",
  ])("%s is the widget", (name) => {
    expect(keyOf(name)).toBe("widget");
  });

  test("names that say nothing give way to the artwork's", () => {
    expect(keyOf("gerbers.zip", "gerbers.zip/widget-F_Cu.gbr")).toBe("widget");
  });

  test.each([
    ["PSU-12V.zip", "PSU-24V.zip"],
    ["Widget 2.zip", "Widget 3.zip"],
    ["Reverb.zip", "Revo.zip"],
    ["Плата.zip", "Датчик.zip"],
  ])("%s is not %s", (one, other) => {
    expect(keyOf(one)).not.toBe(keyOf(other));
  });
});
