import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type InputFile, looksLikeDrill, looksLikeGerber, parseDrill, parseGerber } from "@firstpass/formats";
import { mergeBoxes, type Shape } from "@firstpass/geometry";
import { describe, expect, it } from "vitest";
import { differenceFromGerbv, hasGerbv } from "./gerbv-image.ts";

const FORMATS = fileURLToPath(new URL("../../../shared/corpus/formats/", import.meta.url));
const PIXELS = 400;
/** Lines and pads finer than a pixel account for up to 0.6% at this size. */
const MOST_DIFFERENCE = 0.01;

/** How many objects a file has, and their left, bottom, right and top in mm. */
type Expected = readonly [count: number, left: number, bottom: number, right: number, top: number];

/** Files that gerbv draws otherwise than the specification says. */
const UNLIKE_GERBV: Readonly<Record<string, Expected>> = {
  // It has no block apertures, LM, LR or LS.
  "delta--01_block_aperture_basic.gbr": [28, 1.75, 1.75, 22.8, 10.25],
  "delta--01_rotation.gbr": [10, 1, 0.98, 19, 7],
  "delta--02_block_aperture_transforms.gbr": [60, 3.35, 3.35, 37.02, 28.3],
  "delta--02_scaling.gbr": [9, 1.63, 1, 18, 6.5],
  "delta--03_block_aperture_polarity.gbr": [20, 4, 3, 37, 17],
  "delta--03_mirroring.gbr": [8, 1.4, 1, 14.6, 6.87],
  "pygerber--02_cr_xy_2_2_rot_30.grb": [180, -2.25, -1.37, 43.53, 35.28],
  // It loses the arrows' heads and some rounded corners.
  "delta--07_macro_variables.gbr": [13, 1.5, 2, 18.5, 29.5],
  // It moves the end of an arc whose ends are not on one circle.
  "gerbv--test-circular-interpolation-1.gbx": [4, -0.64, -0.64, 13.33, 13.33],
  // It applies film placement, and scales apertures with SF.
  "gerbv--test-image-justify-1.gbx": [2, -26.04, -26.04, 26.04, 26.04],
  "gerbv--test-layer-axis-select-1.gbx": [1, -26.04, -0.64, 26.04, 0.64],
  "gerbv--test-layer-scale-factor-1.gbx": [2, -25.72, -13.02, 25.72, 13.02],
  // It repeats each polarity in turn rather than the whole block.
  "tracespace--multi-polarity-over-self.gbr": [20, -12.7, -12.7, 25.4, 25.4],
};
const RS_274D = "gerbv--l1.off";
const APERTURE_LIST = "gerbv--ekf_08.apt";

const DRILLS: Readonly<Record<string, Expected>> = {
  "eagle--arduino-uno.drd": [169, 23.7, 25.58, 89.1, 77.04],
  "geda--controller.plated-drill.cnc": [267, 2.04, 3.58, 166.6, 66.43],
  "gerbonara--altium-old-composite-drill.txt": [12, 253.62, -0.13, 1016.38, 508.38],
  "gerbv--SE_SG_IF_V2.TXT": [427, 0.74, 2.64, 101.79, 102.23],
  "gerbv--drill0.exc": [2704, 37.8, 26.79, 196.91, 124.33],
  "gerbv--test-drill-leading-zero-1.exc": [3, -3.17, 75.56, 3.17, 76.83],
  "gerbv--test-drill-repeat-1.exc": [37, -0.64, -19.68, 89.54, 45.09],
  "gerbv--test-drill-slot-drilled-g85.exc": [1, 52.38, 15.86, 55.15, 17.13],
  "gerbv--test-drill-spaces.exc": [3, -3.17, 75.56, 3.17, 76.83],
  "gerbv--test-drill-trailing-zero-1.exc": [3, -3.17, 75.56, 3.17, 76.83],
  "gerbv--test-drill-trailing-zero-suppression.exc": [215, 123.2, 63.77, 199.27, 159.07],
  "gerbv--thruhole.tap": [13, 5.36, 5.16, 25.9, 15.6],
  "target3001--IRNASIoTbank1.2.Drill": [436, 0.64, 1.63, 64.4, 71.38],
  "tracespace--arc-route.drl": [2, -3.17, -3.17, 34.92, 15.88],
  "tracespace--linear-route.drl": [1, -3.17, -3.17, 15.88, 9.52],
  "tracespace--slot.drl": [1, -6.35, -6.35, 19.05, 6.35],
  "upverter--design_export.drl": [63, -69.55, -18.09, -33.45, 35.97],
};

function load(path: string): InputFile {
  return { path, bytes: readFileSync(FORMATS + path) };
}

function expectObjects(objects: readonly { readonly shape: Shape }[], [count, ...extent]: Expected): void {
  const { minX, minY, maxX, maxY } = mergeBoxes(objects.map(({ shape }) => shape.box));
  expect([objects.length, minX, minY, maxX, maxY]).toEqual([count, ...extent.map((mm) => expect.closeTo(mm, 1))]);
}

describe("Gerber dialects", () => {
  const others = [...Object.keys(UNLIKE_GERBV), RS_274D, APERTURE_LIST];
  const likeGerbv = readdirSync(`${FORMATS}gerber`).filter((name) => !others.includes(name));

  it.runIf(hasGerbv).each([...likeGerbv.map((name) => `gerber/${name}`), "drill/fab-cam--drl"])(
    "draws %s as gerbv does",
    (path) => {
      const file = load(path);
      expect([looksLikeGerber(file), looksLikeDrill(file)]).toEqual([true, false]);
      expect(differenceFromGerbv(FORMATS + path, parseGerber(file), PIXELS)).toBeLessThan(MOST_DIFFERENCE);
    },
  );

  it.each(Object.entries(UNLIKE_GERBV))("draws %s", (name, expected) => {
    expectObjects(parseGerber(load(`gerber/${name}`)).graphics, expected);
  });

  it("asks for RS-274X in place of RS-274D, and passes over its aperture list", () => {
    expect(() => parseGerber(load(`gerber/${RS_274D}`))).toThrow("Export RS-274X");
    expect(looksLikeGerber(load(`gerber/${APERTURE_LIST}`))).toBe(false);
  });
});

describe("drill dialects", () => {
  it.each(Object.entries(DRILLS))("reads %s", (name, expected) => {
    const file = load(`drill/${name}`);
    expect([looksLikeDrill(file), looksLikeGerber(file)]).toEqual([true, false]);
    expectObjects(parseDrill(file).hits, expected);
  });

  it("refuses a binary EIA file by name", () => {
    expect(() => parseDrill(load("drill/gerbv--SE_SG_IF_V2.DRL"))).toThrow("binary EIA");
  });
});
