import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type InputFile,
  looksLikeDrill,
  looksLikeGerber,
  looksLikeNetlist,
  parseNetlist,
  readPartsList,
  refKey,
  unpack,
} from "@firstpass/formats";
import { describe, expect, test } from "vitest";

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");

const load = (...path: string[]): InputFile => ({
  path: path.at(-1) ?? "",
  bytes: readFileSync(join(CORPUS, ...path)),
});

/** Distinct designators, those not fitted, and one designator with what its line says. */
const BOMS: Record<string, [number, number, string, object]> = {
  "allegro--BOM.rpt": [147, 0, "C7", { value: "0.1uF", package: "0805" }],
  "altium--kvision_bom.xls": [76, 0, "C5", { value: "10nF", partNumber: "C1608C0G1E103J080AA", notes: "Must be C0G" }],
  "ciaa--CIAA_K60-BoM.csv": [467, 12, "C203", { manufacturer: "Taiyo Yuden", supplierPartNumber: "587-2983-1-ND" }],
  "ciaa--bom_v0.1.txt": [
    29,
    0,
    "D3",
    { quantity: 2, value: "LED GREEN", package: "LED 0805", partNumber: "LTST-C170GKT" },
  ],
  "ciaa--edu-ciaa-nxp-BoM.csv": [192, 0, "BT1", { description: "Soporte batería CR2032" }],
  "diptrace--BOM.csv": [85, 0, "3.3V", { manufacturer: "ROHM", quantity: 1 }],
  "eagle--BeagleBone_Blue_BOM.csv": [276, 6, "5VREG", { manufacturer: "Diodes Inc.", partNumber: "AP1509-50SG-13" }],
  "geda--bom_general.bom": [24, 0, "R90_TOP", { quantity: 8, value: "RESC3216N" }],
  "hand--BOM.txt": [11, 0, "U2", { value: "STM32G031G8U6", package: "UFQFPN-28, 4 × 4 mm" }],
  "hand--PocketBeagle_BOM.csv": [36, 0, "C5", { manufacturer: "YAGEO", partNumber: "CC0402KRX7R7BB104" }],
  "jlc--BOM_v2.1.csv": [218, 16, "C2", { value: "470n", supplierPartNumber: "C47339" }],
  "kicad--tomu-fpga-bom.xml": [55, 17, "C10", { package: "C_0201_0603Metric", partNumber: "ANY" }],
  "orcad--BeagleBone-AI_RevA2_BOM+DNP.xlsx": [
    763,
    75,
    "C488",
    { unfittedRefs: ["C488"], partNumber: "CC0402BRNPO9BN1R0" },
  ],
  "orcad--BeagleBone-AI_bom.csv": [670, 0, "U11", { quantity: 2, partNumber: "D2516EC4BXGGB-U" }],
};

/** Rows, those on the bottom, the unit, and the first row as "designator x y rotation" in mm. */
const CENTROIDS: Record<string, [number, number, string, string]> = {
  "allegro--parasdr_pickplace.txt": [405, 169, "um", "V1 75.00 8.50 0"],
  "allegro--placement_body-center.txt": [135, 114, "mil", "C39 83.24 -87.80 270"],
  "altium--Pick Place for KVision_PCB_V1I1.txt": [77, 4, "mm", "U12 81.50 40.50 90"],
  "geda--LED.xy": [46, 0, "mil", "J2 38.13 9.53 180"],
  "geda--mil.xy": [24, 12, "mil", "R0_BOT 15.24 99.06 180"],
  "geda--mm.xy": [24, 12, "mm", "R0_BOT 15.24 99.06 180"],
  "kicad--ciaa_acc-all.pos": [556, 344, "mm", "BT1 -50.30 -47.90 180"],
  "kicad--ni_arena_12-12-all-pos.xlsx": [120, 0, "mm", "C1 106.79 -287.66 0"],
  "openpnp--EAT001.mnb": [15, 15, "mm", "C1 7.40 16.40 180"],
  "openpnp--EAT001.mnt": [16, 0, "mm", "C5 23.70 23.50 180"],
  "openpnp--altium-example.csv": [29, 0, "mm", "C1 58.67 7.23 90"],
  "openpnp--kicad-example-F.Cu.pos": [95, 0, "mm", "C1 128.91 -52.07 0"],
  "openpnp--mountsmd_whole_numbers.mnt": [4, 0, "mm", "E$1 62.23 8.89 180"],
  "protel--Pick_Place_for_SE_SG_IF_V2.csv": [282, 3, "mil", "HEAD -50.00 -105.00 0"],
  "protel--Pick_Place_for_SE_SG_IF_V2.txt": [282, 3, "mil", "HEAD -50.00 -105.00 0"],
};

/** Test points, and the first one. */
const NETLISTS: Record<string, [number, object]> = {
  "geda--ipcd356_board.net": [122, { ref: "J5", pin: "1", x: 48.895, y: 29.21, drillMm: 0.508 }],
  "kicad--netlist.ipc": [982, { net: "NET-(U2-FB)", isVia: true, x: -19.14906, access: "both" }],
  "librepcb--expected.d356": [34, { net: "Special{1}", x: 20, y: 42, drillMm: 0.99 }],
  "pcb-tools--ipc-d-356.ipc": [105, { net: "GND", x: 37.846, y: 3.683, drillMm: 0.6096 }],
};

describe("single files", () => {
  test.each(readdirSync(join(CORPUS, "formats/bom")))("BOM %s", async (name) => {
    const [designators, unfitted, ref = "", line = {}] = BOMS[name] ?? [];
    const list = await readPartsList(load("formats/bom", name));
    const lines = list?.kind === "bom" ? list.bom.lines : [];
    expect(new Set(lines.flatMap(({ refs }) => refs.map(refKey))).size).toBe(designators);
    expect(lines.flatMap(({ unfittedRefs }) => unfittedRefs).length).toBe(unfitted);
    expect(lines.find(({ refs }) => refs.includes(ref))).toMatchObject(line);
    // These BOMs' own quantities bear out how their designators were split.
    expect(lines.filter(({ refs, quantity }) => refs.length > 0 && quantity && quantity !== refs.length)).toEqual([]);
  });

  test.each(readdirSync(join(CORPUS, "formats/centroid")))("centroid %s", async (name) => {
    const list = await readPartsList(load("formats/centroid", name));
    if (list?.kind !== "centroid") throw new Error(`Read as ${list?.kind}`);
    const { placements, unit, warnings } = list.centroid;
    const [first] = placements.map(
      ({ ref, x, y, rotationDeg }) => `${ref} ${x.toFixed(2)} ${y.toFixed(2)} ${rotationDeg}`,
    );
    expect([placements.length, placements.filter(({ side }) => side === "bottom").length, unit, first]).toEqual(
      CENTROIDS[name],
    );
    expect(warnings).toEqual([]);
  });

  test.each(readdirSync(join(CORPUS, "formats/netlist")))("netlist %s", (name) => {
    const file = load("formats/netlist", name);
    const { points } = parseNetlist(file);
    expect(looksLikeNetlist(file)).toBe(true);
    expect([points.length, points[0]]).toMatchObject(NETLISTS[name] ?? []);
  });
});

interface Facts {
  readonly bomDesignators?: number;
  readonly placements?: number;
  readonly layers: Record<string, string>;
}

const FACTS: Record<string, Facts> = JSON.parse(readFileSync(join(CORPUS, "boards/facts.json"), "utf8"));

test.each(Object.entries(FACTS))("the lists in %s, and nothing else", async (slug, facts) => {
  const { files, skipped } = await unpack([load("boards", `${slug}.zip`)]);
  const designators = new Set<string>();
  const centroids = new Map<string, number>();
  for (const file of files.filter((each) => !looksLikeGerber(each) && !looksLikeDrill(each))) {
    const list = await readPartsList(file);
    const role = facts.layers[file.path.replace(/.*\//, "")];
    expect([file.path, list?.kind]).toEqual([file.path, role === "bom" || role === "centroid" ? role : undefined]);
    if (list?.kind === "bom")
      for (const ref of list.bom.lines.flatMap(({ refs }) => refs)) designators.add(refKey(ref));
    // Files of the same parts are alternatives.
    if (list?.kind === "centroid")
      centroids.set(
        list.centroid.placements
          .map(({ ref }) => ref)
          .sort()
          .join(),
        list.centroid.placements.length,
      );
  }
  const placements = [...centroids.values()].reduce((sum, count) => sum + count, 0);
  expect([designators.size, placements, skipped]).toEqual([facts.bomDesignators ?? 0, facts.placements ?? 0, []]);
});
