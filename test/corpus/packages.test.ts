import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Design, readDesign } from "@firstpass/board";
import { type InputFile, refKey, unpack } from "@firstpass/formats";
import { boxHeight, boxWidth, isDisc, mergeBoxes } from "@firstpass/geometry";
import { describe, expect, it } from "vitest";

interface Facts {
  readonly layers: Record<string, string>;
  readonly notes?: string;
  readonly [figure: string]: unknown;
}

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
const FACTS: Record<string, Facts> = JSON.parse(readFileSync(join(CORPUS, "boards/facts.json"), "utf8"));
/** Boards, scores, rails and tabs, counted on the outline layers. */
const PANELS: Record<string, readonly number[]> = {
  "altium-limesdr-mini-panel": [4, 2, 4, 0],
  "eagle-sparkfun-buzzer-panel": [24, 12, 4, 0],
  "easyeda-flexlight-led": [6, 10, 0, 0],
  "fritzing-mousebite-panel": [4, 0, 0, 6],
  "kicad7-led-star-aluminium-panel": [25, 8, 0, 0],
};

function fileAt(path: string): InputFile {
  return { path: basename(path), bytes: readFileSync(join(CORPUS, path)) };
}

function figuresOf({ outline, copper, holes, centroid, bom }: Design): Record<string, number | undefined> {
  const box = mergeBoxes(outline?.pieces.map((piece) => piece.box) ?? []);
  return {
    copperLayers: copper.length,
    widthMm: boxWidth(box),
    heightMm: boxHeight(box),
    holes: holes?.filter(({ shape }) => isDisc(shape)).length,
    placements: centroid?.placements.length,
    bomDesignators: bom && new Set(bom.lines.flatMap(({ refs }) => refs.map(refKey))).size,
  };
}

describe("real packages", () => {
  it.each(Object.entries(FACTS))("%s is read as its facts say", async (slug, { layers, notes: _, ...figures }) => {
    const design = await readDesign([fileAt(`boards/${slug}.zip`)]);
    const expected = Object.entries(figures).map(([name, value]) => [name, expect.closeTo(Number(value), 1)]);
    expect(figuresOf(design)).toMatchObject(Object.fromEntries(expected));
    expect(Object.fromEntries(design.files.map(({ path, role }) => [basename(path), role]))).toMatchObject(layers);
    expect(design.notices.filter(({ ambiguous }) => ambiguous)).toEqual([]);

    const { panel, outline } = design;
    expect(panel && [panel.boards.length, outline?.scores.length, panel.rails.length, panel.tabs.length]).toEqual(
      PANELS[slug],
    );
    expect(panel?.boards.filter(({ isFirst }) => isFirst).length ?? 1).toBe(1);
  });

  it("gives the same board from Gerbers with their ODB++ as from the Gerbers alone, and its parts", async () => {
    const paths = ["boards/allegro-meta-carrier.zip", "boards/exchange/odb-allegro-meta-carrier.zip"];
    const design = await readDesign(paths.map(fileAt));
    expect(figuresOf(design)).toMatchObject({ copperLayers: 14, holes: 2516, bomDesignators: 451 });
    expect(design.cadComponents).toHaveLength(468);
  });

  // Not custom_pads_test, whose bottom copper has no traces and cannot be told from a mask.
  const plainPackages = ["kit-dev-coldfire-xilinx_5213", "pic_programmer", "stickhub", "video"];
  it.each(plainPackages)("%s keeps its figures when its files lose their names", async (name) => {
    const { files } = await unpack([fileAt(`kicad/${name}.plain.zip`)]);
    const nameless = files.map(({ bytes }, at) => ({ path: `f${(at * 37) % 101}.dat`, bytes }));
    expect(figuresOf(await readDesign(nameless))).toEqual(figuresOf(await readDesign(files)));
  });
});
