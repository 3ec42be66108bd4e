import { drawBoard } from "@firstpass/board/testing";
import { expect, test } from "vitest";
import { decodeScene, encodeScene } from "./encoding.ts";
import { holesOn, sceneOf } from "./scene.ts";

test("a blind hole shows only on the layers that it passes, in a stored scene too", () => {
  const board = drawBoard(50, 40, 4)
    .via([5, 5])
    .via([10, 5], { span: [0, 1] })
    .build();
  const scene = decodeScene(encodeScene(sceneOf(board)));
  const layers = ["copper-top", "copper-inner-2", "copper-inner-3", "copper-bottom", undefined] as const;
  expect(layers.map((layer) => holesOn(scene, layer).length)).toEqual([2, 2, 1, 1, 2]);
});
