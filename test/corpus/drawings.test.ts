import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Board, type LayerId, readDesign } from "@firstpass/board";
import { SIDES, unpack } from "@firstpass/formats";
import { type Box, boxHeight, boxWidth, offset, type Shape, subtract } from "@firstpass/geometry";
import { decodeScene, encodeScene, launchBrowser, sceneOf } from "@firstpass/report";
import type { Browser, Page } from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { paintShapes } from "../../packages/report/src/drawing/artwork.ts";
import { frameAround } from "../../packages/report/src/drawing/frame.ts";
import { svgDocument } from "../../packages/report/src/drawing/svg.ts";
import { gerbvPixels, hasGerbv } from "./gerbv-image.ts";

const CORPUS = join(import.meta.dirname, "../../../shared/corpus");
/** Not custom_pads_test: gerbv scatters the vertices of its long outline macros all over the picture. */
const KICAD = ["pic_programmer", "stickhub", "kit-dev-coldfire-xilinx_5213", "video"];
const PACKAGES = [
  ...KICAD.flatMap((name) => [`kicad/${name}.plain.zip`, `kicad/${name}.x2.zip`]),
  ...["kicad7-microzed-carrier", "altium-wulpus-acquisition", "eagle-snappergps"].map((name) => `boards/${name}.zip`),
];
const PIXELS = 1200;
/** As fine as the grid of a drawing across the page. */
const GRID_UNITS = 4000;
/** The drawings leave out what lies off the board, traces its edge or is drilled away; gerbv does not. */
const EDGE_BAND_MM = 0.5;
const PLAINLY_LIT = 128;
const NEIGHBOURS = [-PIXELS, 0, PIXELS].flatMap((row) => [row - 1, row, row + 1]);
const MOST_DIFFERENT_SHARE = 0.002;

describe.runIf(hasGerbv)("the report's drawings", () => {
  const folder = mkdtempSync(join(tmpdir(), "firstpass-drawings-"));
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.setViewport({ width: PIXELS, height: PIXELS });
  });
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  async function ourPixels(shapes: readonly Shape[], window: Box): Promise<Uint8Array> {
    const frame = frameAround(window, GRID_UNITS, GRID_UNITS);
    const svg = svgDocument(frame, paintShapes(shapes, frame, "#fff"));
    await page.setContent(`<body style="margin:0;background:#000">${svg}`);
    return execFileSync("convert", ["png:-", "-depth", "8", "gray:-"], {
      input: await page.screenshot(),
      maxBuffer: 2 * PIXELS ** 2,
    });
  }

  it.each(PACKAGES)("agree with gerbv's on every layer of %s", async (name) => {
    const upload = [{ path: basename(name), bytes: readFileSync(join(CORPUS, name)) }];
    const board = new Board(await readDesign(upload));
    const scene = decodeScene(encodeScene(sceneOf(board)));
    const { files } = await unpack(upload);
    const box = scene.box as Box;
    const dpi = Math.floor((PIXELS * 25.4) / Math.max(boxWidth(box), boxHeight(box)));
    const sizeMm = (PIXELS * 25.4) / dpi;
    const window = { ...box, maxX: box.minX + sizeMm, maxY: box.minY + sizeMm };
    const holes = board.holes.items.map((hole) => hole.shape);
    const onBoard = await ourPixels(subtract(offset(scene.outline, -EDGE_BAND_MM), holes), window);
    const paths = pathsOfLayers(board);
    expect(paths.size).toBeGreaterThan(3);

    for (const { id, shapes } of scene.layers.filter((layer) => paths.has(layer.id))) {
      writeFileSync(join(folder, "layer.gbr"), files.find(({ path }) => path === paths.get(id))?.bytes ?? "");
      const ours = await ourPixels(shapes, window);
      const theirs = gerbvPixels(join(folder, "layer.gbr"), window.minX, window.minY, dpi, PIXELS);
      const { drawn, different } = compare(ours, theirs, onBoard);
      expect.soft(different, id).toBeLessThanOrEqual(MOST_DIFFERENT_SHARE * drawn);
    }
  });
});

/** Those with nothing drawn on them are left out: gerbv refuses such a file. */
function pathsOfLayers({ copper, design }: Board): Map<LayerId, string> {
  const films = (["mask", "silk", "paste"] as const).flatMap((film) =>
    SIDES.flatMap((side) => {
      const layer = design[film][side];
      return layer?.graphics.length ? [[`${film}-${side}`, layer.path] as const] : [];
    }),
  );
  const coppers = copper.filter((layer) => layer.features.items.length > 0).map(({ id, path }) => [id, path] as const);
  return new Map<LayerId, string>([...coppers, ...films]);
}

/** gerbv snaps lines to its pixels, so a pixel differs only if the other picture has nothing on it or beside it. */
function compare(ours: Uint8Array, theirs: Uint8Array, onBoard: Uint8Array): { drawn: number; different: number } {
  const isMissing = (one: Uint8Array, other: Uint8Array, pixel: number): boolean =>
    (one[pixel] as number) >= PLAINLY_LIT && NEIGHBOURS.every((step) => !other[pixel + step]);
  let drawn = 0;
  let different = 0;
  for (let pixel = 0; pixel < ours.length; pixel++) {
    if (onBoard[pixel] !== 255 || !(ours[pixel] || theirs[pixel])) continue;
    drawn++;
    if (isMissing(ours, theirs, pixel) || isMissing(theirs, ours, pixel)) different++;
  }
  return { drawn, different };
}
