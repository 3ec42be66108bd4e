import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Board, type Component, packageConflict, readDesign } from "@firstpass/board";
import { describe, expect, it } from "vitest";

interface Wanted {
  readonly ref: string;
  readonly side: string;
  readonly mount: string;
  readonly pads: number;
  readonly pitchMm?: number;
  readonly ambiguous?: unknown;
}

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
const KICAD_BOARDS = ["pic_programmer", "stickhub", "video", "kit-dev-coldfire-xilinx_5213", "custom_pads_test"];
const WITH_BOM_AND_CENTROID = [
  "allegro-beaglebone-black",
  "altium-limesdr-mini-panel",
  "altium-wulpus-acquisition",
  "diptrace-nixie-psu",
  "eagle-snappergps",
  "easyeda-flexlight-led",
  "kicad5-fomu-hdi",
  "kicad7-microzed-carrier",
  "librepcb-kbdkid4",
  "orcad-g4-arena",
];
/** Copper features with a designator; nothing is placed on them. */
const NOT_PARTS = ["test-point", "fiducial", "hardware", "graphic", "jumper"];

async function boardAt(path: string): Promise<Board> {
  return new Board(await readDesign([{ path: basename(path), bytes: readFileSync(join(CORPUS, path)) }]));
}

function agrees(found: Component | undefined, { side, mount, pads, pitchMm }: Wanted): boolean {
  const pitchAgrees = pitchMm === undefined || pads <= 3 || Math.abs((found?.pitchMm ?? 0) - pitchMm) <= 0.02;
  return found?.side === side && found.mount === mount && found.lands.length === pads && pitchAgrees;
}

describe("components of real boards", () => {
  it.each(["plain", "x2"])("have KiCad's own side, mount, land count and pitch: %s", async (flavour) => {
    const results: boolean[] = [];
    for (const name of KICAD_BOARDS) {
      const truth = JSON.parse(readFileSync(join(CORPUS, `kicad/${name}.truth.json`), "utf8"));
      const { components } = await boardAt(`kicad/${name}.${flavour}.zip`);
      const scored = truth.components.filter((each: Wanted) => !each.ambiguous && !truth.notPlaced?.includes(each.ref));
      for (const wanted of scored)
        results.push(
          agrees(
            components.find(({ ref }) => ref === wanted.ref),
            wanted,
          ),
        );
      expect(components.filter((each) => packageConflict(each)).map(({ ref }) => ref)).toEqual([]);
    }
    expect(results.length).toBeGreaterThan(450);
    expect(results.filter(Boolean).length / results.length).toBeGreaterThanOrEqual(0.98);
  });

  it("get a package, nine in ten of the fitted SMT parts, and all find their lands", async () => {
    const parts: Component[] = [];
    for (const name of WITH_BOM_AND_CENTROID) {
      const { assembly } = await boardAt(`boards/${name}.zip`);
      const fitted = assembly.components.filter(
        (each) => each.bomLine && each.fitted && each.mount === "smt" && !NOT_PARTS.includes(each.kind),
      );
      // A panel counts once.
      const distinct = [...new Map(fitted.map((each) => [each.ref, each])).values()];
      console.info(`${name}: ${distinct.filter((each) => each.placed).length} of ${distinct.length}`);
      expect(assembly.centroidUnusable, name).toBe(false);
      expect(
        fitted.filter((each) => each.placementFault).map(({ ref }) => ref),
        name,
      ).toEqual([]);
      parts.push(...distinct);
    }
    expect(parts.length).toBeGreaterThan(1000);
    expect(parts.filter((each) => each.placed).length / parts.length).toBeGreaterThanOrEqual(0.9);
  });
});
