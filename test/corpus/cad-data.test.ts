import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type Analysis, analyze } from "@firstpass/analysis";
import { type CadBoard, findCadSources, type InputFile, unpack } from "@firstpass/formats";
import { pointDistance } from "@firstpass/geometry";
import { describe, expect, it } from "vitest";

const BOARDS = new URL("../../../shared/corpus/boards/", import.meta.url);
/** GenCAD gives inches to six figures. */
const SAME_PLACE_MM = 0.01;

function load(path: string): InputFile[] {
  return [{ path: basename(path), bytes: readFileSync(new URL(path, BOARDS)) }];
}

async function readCad(name: string): Promise<CadBoard> {
  const sources = findCadSources((await unpack(load(`exchange/${name}`))).files);
  expect(sources).toHaveLength(1);
  return sources[0]?.read() as Promise<CadBoard>;
}

function figuresOf({ report: { board } }: Analysis): (number | undefined)[] {
  const { copperLayers, widthMm, heightMm, holes, slots, vias, minDrillMm, minTrackMm, minAnnularRingMm } = board;
  return [copperLayers, widthMm, heightMm, holes, slots, vias, minDrillMm, minTrackMm, minAnnularRingMm];
}

function expectSameFigures(first: Analysis, second: Analysis): void {
  expect(figuresOf(first)).toEqual(figuresOf(second).map((figure = Number.NaN) => expect.closeTo(figure, 2)));
}

describe("CAD data", () => {
  it.each([
    ["gencad-easyedapro-lckfb.cad", 2, 164, 35],
    ["gencad-kicad9-video.cad", 4, 1720, 189],
    ["ipc2581-kicad9-dm0002.xml", 4, 76, 59],
    ["odb-allegro-meta-carrier.zip", 14, 2516, 468],
    ["odb-altium-switch-board.zip", 2, 14, 27],
    ["odb-genesis-fab-job.tgz", 2, 26, 0],
    ["odb-kicad9-video.tgz", 4, 1720, 189],
  ])("reads the layers, holes and parts of %s", async (name, ...counts) => {
    const { copper, drills, components } = await readCad(name);
    expect([copper.length, drills.flatMap((drill) => drill.hits).length, components.length]).toEqual(counts);
  });

  it("says that the hand-written IPC-2581 file's pads, which break the schema, are not drawn", async () => {
    const { components, warnings } = await readCad("ipc2581-handwritten-led-power.xml");
    expect(components).toHaveLength(10);
    expect(warnings.map(({ problem }) => problem.template)).toEqual([expect.stringContaining("pads have no shape")]);
  });

  it("finds the meta carrier the same from Gerbers and from ODB++", async () => {
    const gerbers = await analyze(load("allegro-meta-carrier.zip"));
    const odb = await analyze(load("exchange/odb-allegro-meta-carrier.zip"));
    expectSameFigures(odb, gerbers);
    const twins = new Map(odb.report.components.map((part) => [part.ref, part]));
    expect(gerbers.report.components.filter(({ ref }) => !twins.has(ref))).toEqual([]);
    // The Gerbers have no centroid, and their netlist gives no side for a part whose pads have holes in them.
    const same = gerbers.report.components.filter(({ ref, side }) => twins.get(ref)?.side === side);
    expect(same.length).toBeGreaterThanOrEqual(428);
  });

  it("finds the video board the same from GenCAD and from ODB++", async () => {
    const gencad = await analyze(load("exchange/gencad-kicad9-video.cad"));
    const odb = await analyze(load("exchange/odb-kicad9-video.tgz"));
    expectSameFigures(gencad, odb);
    const partsOf = ({ report }: Analysis): string[] =>
      report.components.map(({ ref, side }) => `${ref} ${side}`).sort();
    expect(partsOf(gencad)).toEqual(partsOf(odb));
  });

  it("puts every pin of the video board in the same place from GenCAD and from ODB++", async () => {
    const odb = new Map((await readCad("odb-kicad9-video.tgz")).components.map(({ ref, pins }) => [ref, pins]));
    const strays = (await readCad("gencad-kicad9-video.cad")).components.flatMap(({ ref, pins }) =>
      pins.filter(
        (pin) => !odb.get(ref)?.some((twin) => twin.net === pin.net && pointDistance(twin, pin) < SAME_PLACE_MM),
      ),
    );
    expect(strays).toEqual([]);
  });
});
