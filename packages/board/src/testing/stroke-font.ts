import type { XY } from "./board-builder.ts";

const GRID_HEIGHT = 6;
const ADVANCE = 5.8;
const GLYPH_WIDTH = 4;

/** Strokes parted by spaces. Each pair of digits is a vertex on a grid 4 wide and 6 high. */
const GLYPHS: Readonly<Record<string, string>> = {
  A: "002640 1232",
  B: "00063645443303 3342413000",
  C: "4536160501103041",
  D: "00062644422000",
  E: "46060040 0333",
  F: "460600 0333",
  G: "45361605011030414323",
  H: "0006 4046 0343",
  I: "1030 2026 1636",
  J: "3631201001",
  K: "0006 4602 1340",
  L: "060040",
  M: "0006234640",
  N: "00064046",
  O: "100105163645413010",
  P: "00063645443303",
  Q: "100105163645413010 2240",
  R: "00063645443303 2340",
  S: "453616050413334241301001",
  T: "0646 2620",
  U: "060110304146",
  V: "062046",
  W: "0610243046",
  X: "0046 0640",
  Y: "062346 2320",
  Z: "06460040",
  0: "100105163645413010",
  1: "152620 1030",
  2: "05163645440040",
  3: "05163645443323 334241301001",
  4: "30360242",
  5: "460603334241301001",
  6: "36260401103041423303",
  7: "064610",
  8: "13040516364544331302011030414233",
  9: "10204245361605041343",
  "+": "0343 2125",
  "-": "1333",
  " ": "",
};

/** The strokes of a line of capitals and digits, centred on a point. */
export function lettering(words: string, [x, y]: XY, heightMm: number, mirrored = false): XY[][] {
  const scale = heightMm / GRID_HEIGHT;
  const left = -((words.length - 1) * ADVANCE + GLYPH_WIDTH) / 2;
  return [...words].flatMap((character, place) => {
    const strokes = (GLYPHS[character.toUpperCase()] ?? "").split(" ").filter(Boolean);
    return strokes.map((digits) =>
      (digits.match(/../g) ?? []).map(([column, row]): XY => {
        const across = (left + place * ADVANCE + Number(column)) * scale;
        return [x + (mirrored ? -across : across), y + (Number(row) - GRID_HEIGHT / 2) * scale];
      }),
    );
  });
}
