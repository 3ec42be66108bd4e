import type { Design } from "@firstpass/board";
import { type BoardBuilder, drawBoard, lettering, writePackage, type XY } from "@firstpass/board/testing";
import { type InputFile, type Order, SIDES, type Side } from "@firstpass/formats";
import {
  circle,
  compose,
  type Point,
  pointDistance,
  rectangle,
  rotation,
  roundedRectangle,
  type Shape,
  toArea,
  transformPoint,
  translation,
  verticesOf,
} from "@firstpass/geometry";
import { groundPour } from "./generator/ground-pour.ts";
import { PARTS, type Part } from "./generator/parts.ts";
import { type Route, Router, type Terminal, TRACE_MM, VIA_DRILL_MM, VIA_PAD_MM } from "./generator/router.ts";

const WIDTH_MM = 72;
const HEIGHT_MM = 48;
const OUTLINE = toArea(roundedRectangle({ x: WIDTH_MM / 2, y: HEIGHT_MM / 2 }, WIDTH_MM, HEIGHT_MM, 3));
const SCREW_HOLES: readonly XY[] = [
  [4, 4],
  [68, 4],
  [4, 44],
  [68, 44],
];
const FIDUCIALS: readonly XY[] = [
  [10, 7],
  [61, 8],
  [11, 41],
];
const STITCH_PITCH_MM = 6;
const GROUND = "GND";

const ORDER: Order = {
  schemaVersion: 1,
  customer: "Example Instruments",
  product: "Sensor node",
  revision: "B",
  bomNumber: "SN-100-B",
  material: "FR-4",
  thicknessMm: 1.6,
  outerCopperOz: 1,
  finish: "enig",
  workmanshipClass: 2,
};

interface Pin extends Terminal {
  readonly ref: string;
  readonly net: string;
  readonly shape: Shape;
}

/** A USB temperature logger on two layers, with the defects that examples/README.md lists. */
export function examplePackage(): InputFile[] {
  return writePackage(exampleDesign(), { name: "sensor-node" });
}

function exampleDesign(): Design {
  const corners = verticesOf(OUTLINE.rings[0] ?? []).map(({ x, y }): XY => [x, y]);
  const board = drawBoard(WIDTH_MM, HEIGHT_MM)
    .outline(...corners)
    .order(ORDER);
  const router = new Router(WIDTH_MM, HEIGHT_MM);
  const pins = PARTS.flatMap((part) => placePart(board, part));
  const keepOuts = placeHardware(board);
  for (const pin of pins) router.occupy(pin.shape, pin.sides, pin.net, true);
  for (const keepOut of keepOuts) router.occupy(keepOut, SIDES, "", true);
  const groundVias = wire(board, router, pins);
  plantDefects(board, pins);
  pourGround(board, pins, keepOuts, groundVias);
  writeBom(board);
  label(board, "SENSOR NODE", [24, 42.6], 1.8);
  label(board, "REV B", [24, 39.6], 1.2);
  label(board, "SN-100 REV B", [36, 42], 1.8, "bottom");
  return board.design();
}

function placePart(board: BoardBuilder, { ref, type, at, rotationDeg, nets, labelAt }: Part): Pin[] {
  const { footprint, value } = type;
  const onBoard = ([x, y]: XY): Point => transformPoint({ x, y }, compose(rotation(rotationDeg), translation(...at)));
  board.placement({ ref, x: at[0], y: at[1], side: "top", rotationDeg, value, package: footprint.name });
  for (const line of footprint.legend) board.silk(line.map(onBoard).map(({ x, y }) => [x, y]));
  label(board, ref, labelAt, 1);
  return footprint.pads.map((pad, index) => {
    const centre = onBoard(pad.at);
    const net = nets[index] === "-" ? `${ref}.${index + 1}` : (nets[index] as string);
    board.pad([centre.x, centre.y], pad.size, { ...pad, rotationDeg, net });
    const shape = pad.shape === "round" ? circle(centre, pad.size[0]) : rectangle(centre, ...pad.size, rotationDeg);
    return { ...centre, ref, net, shape, sides: pad.drillMm ? SIDES : ["top"] };
  });
}

function placeHardware(board: BoardBuilder): Shape[] {
  for (const at of SCREW_HOLES) board.hole(at, 3.2);
  for (const at of FIDUCIALS) board.fiducial(at);
  return [...SCREW_HOLES.map(([x, y]) => circle({ x, y }, 5.8)), ...FIDUCIALS.map(([x, y]) => circle({ x, y }, 3))];
}

/** Routes every net, and returns the vias that tie the two ground pours together. */
function wire(board: BoardBuilder, router: Router, pins: readonly Pin[]): XY[] {
  const draw = (net: string, { traces, vias }: Route): XY[] => {
    for (const { corners, side } of traces) board.trace(corners, TRACE_MM, side, net);
    for (const at of vias)
      board.pad(at, [VIA_PAD_MM, VIA_PAD_MM], { shape: "round", drillMm: VIA_DRILL_MM, maskMm: false, net });
    return vias;
  };
  const groundLands = pins.filter((pin) => pin.net === GROUND && pin.sides.length === 1);
  const groundVias = groundLands.flatMap((pin) => draw(GROUND, router.dropToBottom(GROUND, pin)));
  const signals = Map.groupBy(
    pins.filter((pin) => pin.net !== GROUND),
    (pin) => pin.net,
  );
  for (const [net, netPins] of [...signals].sort(([, a], [, b]) => spread(a) - spread(b))) {
    const first = netPins[0] as Pin;
    const nearestFirst = netPins.toSorted((a, b) => pointDistance(a, first) - pointDistance(b, first));
    for (const route of router.connect(net, nearestFirst)) draw(net, route);
  }
  for (let x = STITCH_PITCH_MM / 2; x < WIDTH_MM; x += STITCH_PITCH_MM) {
    for (let y = STITCH_PITCH_MM / 2; y < HEIGHT_MM; y += STITCH_PITCH_MM) {
      const isClear = pins.every((pin) => pointDistance(pin, { x, y }) > 3) && router.allowsVia({ x, y }, "stitch");
      if (isClear) groundVias.push(...draw(GROUND, { traces: [], vias: [[x, y]] }));
    }
  }
  return groundVias;
}

function spread(pins: readonly Pin[]): number {
  return pins.reduce((sumMm, pin) => sumMm + pointDistance(pin, pins[0] as Pin), 0);
}

/** The artwork's defects. Those of the footprints and the BOM are in the parts list. */
function plantDefects(board: BoardBuilder, pins: readonly Pin[]): void {
  const groundOf = (ref: string): Pin => pins.find((pin) => pin.ref === ref && pin.net === GROUND) as Pin;
  const { x, y } = groundOf("C5");
  board.pad([x, y], [VIA_PAD_MM, VIA_PAD_MM], { shape: "round", drillMm: VIA_DRILL_MM, maskMm: false, net: GROUND });
  const underLabel = groundOf("C2");
  label(board, "3V3", [underLabel.x + 1.6, underLabel.y], 1);
}

function pourGround(board: BoardBuilder, pins: readonly Pin[], keepOuts: readonly Shape[], vias: readonly XY[]): void {
  board.design().copper.forEach(({ graphics, side = "top" }) => {
    const strangers = graphics.filter(({ attributes }) => attributes?.net !== GROUND).map(({ shape }) => shape);
    const soldered = pins.filter((pin) => pin.net === GROUND && pin.sides.includes(side)).map((pin) => pin.shape);
    const anchors = vias.map(([x, y]) => circle({ x, y }, VIA_DRILL_MM));
    for (const pour of groundPour(OUTLINE, [...strangers, ...keepOuts], soldered, anchors)) board.copper(pour, side);
  });
}

function writeBom(board: BoardBuilder): void {
  for (const [{ footprint, ...line }, parts] of Map.groupBy(PARTS, (part) => part.type)) {
    board.bomLine(
      parts.map((part) => part.ref),
      { package: footprint.name, ...line },
    );
  }
}

function label(board: BoardBuilder, words: string, at: XY, heightMm: number, side: Side = "top"): void {
  for (const line of lettering(words, at, heightMm, side === "bottom")) board.silk(line, 0.15 * heightMm, side);
}
