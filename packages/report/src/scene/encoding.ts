import { constants, gunzipSync, gzipSync } from "node:zlib";
import type { LayerId } from "@firstpass/board";
import { type Area, area, pathsOf, type Shape, stroke } from "@firstpass/geometry";
import type { Scene } from "./scene.ts";

const SCENE_VERSION = 1;
const MICRONS_PER_MM = 1000;
const AREA_TAG = -1;

/**
 * Stored as gzipped JSON. A layer is one list of whole numbers. Each shape is its stroke width in µm (or AREA_TAG), its
 * count of paths, then for each path its count of coordinates and each one's step in µm from the vertex before.
 */
interface StoredScene extends Pick<Scene, "box" | "firstBoard" | "parts" | "holeSpans"> {
  readonly version: number;
  readonly outline: readonly number[];
  readonly layers: readonly { readonly id: LayerId; readonly shapes: readonly number[] }[];
}

export function encodeScene(scene: Scene): Uint8Array {
  const stored: StoredScene = {
    version: SCENE_VERSION,
    box: scene.box,
    firstBoard: scene.firstBoard,
    parts: scene.parts,
    holeSpans: scene.holeSpans,
    outline: pack(scene.outline),
    layers: scene.layers.map(({ id, shapes }) => ({ id, shapes: pack(shapes) })),
  };
  return gzipSync(JSON.stringify(stored), { level: constants.Z_BEST_SPEED });
}

export function decodeScene(bytes: Uint8Array): Scene {
  const stored = JSON.parse(gunzipSync(bytes).toString("utf8")) as StoredScene;
  if (stored.version !== SCENE_VERSION) {
    throw new Error(`The stored scene is of version ${stored.version}, and this build reads ${SCENE_VERSION}`);
  }
  return {
    box: stored.box,
    firstBoard: stored.firstBoard,
    parts: stored.parts,
    holeSpans: stored.holeSpans,
    outline: unpack(stored.outline) as Area[],
    layers: stored.layers.map(({ id, shapes }) => ({ id, shapes: unpack(shapes) })),
  };
}

function pack(shapes: readonly Shape[]): number[] {
  const packed: number[] = [];
  const lastMicrons = [0, 0];
  for (const shape of shapes) {
    const paths = pathsOf(shape);
    packed.push(shape.kind === "area" ? AREA_TAG : Math.round(2 * shape.radiusMm * MICRONS_PER_MM), paths.length);
    for (const path of paths) {
      packed.push(path.length);
      for (let at = 0; at < path.length; at++) {
        const microns = Math.round((path[at] as number) * MICRONS_PER_MM);
        packed.push(microns - (lastMicrons[at % 2] as number));
        lastMicrons[at % 2] = microns;
      }
    }
  }
  return packed;
}

function unpack(packed: readonly number[]): Shape[] {
  const shapes: Shape[] = [];
  const lastMicrons = [0, 0];
  let position = 0;
  const next = (): number => packed[position++] as number;
  const nextPath = (): number[] => {
    const path: number[] = [];
    for (let at = 0, length = next(); at < length; at++) {
      const microns = (lastMicrons[at % 2] as number) + next();
      lastMicrons[at % 2] = microns;
      path.push(microns / MICRONS_PER_MM);
    }
    return path;
  };
  while (position < packed.length) {
    const tag = next();
    const paths = Array.from({ length: next() }, nextPath);
    shapes.push(tag === AREA_TAG ? area(paths) : stroke(paths[0] ?? [], tag / MICRONS_PER_MM));
  }
  return shapes;
}
