import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Board, readDesign } from "@firstpass/board";
import { Context, defaultProfile, type Rule, runRule } from "@firstpass/checks";
import { type Point, pointDistance } from "@firstpass/geometry";
import { LAYOUT_RULES } from "@firstpass/rules-design";
import { expect, test } from "vitest";

const KICAD = join(import.meta.dirname, "../../../shared/corpus/kicad");
const SAME_VIA_MM = 0.01;

interface Truth {
  readonly viasInPad: readonly Point[];
  readonly ambiguous?: { readonly viasInPad?: { readonly either: readonly Point[] } };
}

const packages = readdirSync(KICAD).filter((name) => /\.(plain|x2)\.zip$/.test(name));
const viaInPad = LAYOUT_RULES.rules.find(({ id }) => id === "via.in-pad") as Rule;

test.each(packages)("via.in-pad finds the vias that KiCad has in pads, and no others: %s", async (path) => {
  const truth: Truth = JSON.parse(readFileSync(join(KICAD, path.replace(/\w+\.zip$/, "truth.json")), "utf8"));
  const board = new Board(await readDesign([{ path, bytes: readFileSync(join(KICAD, path)) }]));
  const found = runRule(viaInPad, new Context(board, defaultProfile())).findings as readonly Point[];
  const isAmong = (vias: readonly Point[]) => (via: Point) =>
    vias.some((other) => pointDistance(via, other) < SAME_VIA_MM);
  const allowed = [...truth.viasInPad, ...(truth.ambiguous?.viasInPad?.either ?? [])];
  expect(truth.viasInPad.filter((via) => !isAmong(found)(via))).toEqual([]);
  expect(found.filter((via) => !isAmong(allowed)(via))).toEqual([]);
});
