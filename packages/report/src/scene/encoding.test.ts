import { gzipSync } from "node:zlib";
import { pathsOf, radiusOf, roundToMicron, type Shape } from "@firstpass/geometry";
import { expect, it } from "vitest";
import { sampleOf } from "../testing/sample.ts";
import { decodeScene, encodeScene } from "./encoding.ts";

const toMicrons = (shape: Shape): unknown => [
  shape.kind,
  roundToMicron(2 * radiusOf(shape)),
  pathsOf(shape).map((path) => path.map(roundToMicron)),
];

it("stores every shape of a scene to the micron", () => {
  const { scene } = sampleOf();
  const stored = decodeScene(encodeScene(scene));
  expect(stored).toMatchObject({ box: scene.box, parts: scene.parts, outline: scene.outline });
  expect(scene.layers.flatMap((layer) => layer.shapes).length).toBeGreaterThan(50);
  expect(stored.layers.map(({ id, shapes }) => [id, shapes.map(toMicrons)])).toEqual(
    scene.layers.map(({ id, shapes }) => [id, shapes.map(toMicrons)]),
  );
});

it("refuses a scene of another version", () => {
  expect(() => decodeScene(gzipSync('{"version":2}'))).toThrow("version 2");
});
