import type { Shape } from "@firstpass/geometry";
import type { CadBoard } from "../cad/cad-board.ts";
import { findCadSources } from "../cad/find-cad-sources.ts";
import { fileOf } from "./files.ts";

/** Contents by path. */
export type Sample = Readonly<Record<string, string>>;

export async function readSample(sample: Sample): Promise<CadBoard | undefined> {
  return findCadSources(Object.entries(sample).map(([path, content]) => fileOf(path, content)))[0]?.read();
}

export function shapesOf(board: CadBoard | undefined): Shape[] {
  if (!board) return [];
  const layers = [...board.copper, ...[board.mask, board.silk, board.paste].flatMap((sides) => Object.values(sides))];
  const drawn = [...layers.flatMap((layer) => layer.graphics), ...board.drills.flatMap((drill) => drill.hits)];
  return [...drawn.map(({ shape }) => shape), ...board.components.flatMap(({ outline }) => outline ?? [])];
}

// One board in each format: 20 x 10 mm, with R1 turned a quarter on top, and a trace from its pin 1 to a via.

const layer = (row: number, type: string, name: string): string =>
  `LAYER {\nROW=${row}\nCONTEXT=BOARD\nTYPE=${type}\nNAME=${name}\nPOLARITY=POSITIVE\n}\n`;
const rectangle = (kind: string, left: number, bottom: number, right: number, top: number): string =>
  `OB ${left} ${bottom} ${kind}\nOS ${left} ${top}\nOS ${right} ${top}\nOS ${right} ${bottom}\nOS ${left} ${bottom}\nOE\n`;

export const ODB: Sample = {
  "job/misc/info": "UNITS=MM\n",
  "job/misc/attrlist": ".board_thickness = 1.6\n",
  "job/matrix/matrix": [
    "STEP {\nCOL=1\nNAME=PCB\n}\n",
    layer(1, "SILK_SCREEN", "SILK"),
    layer(2, "SIGNAL", "TOP"),
    layer(3, "POWER_GROUND", "BOT"),
    layer(4, "DRILL", "HOLES"),
    layer(5, "ROUT", "ROUT"),
  ].join(""),
  "job/fonts/standard": "XSIZE 1\nYSIZE 1\nCHAR I\nLINE 0 0 0 1 P R 0.012\nECHAR\n",
  "job/symbols/ring/features": "$0 r600\n$1 r100\nP 0 0 0 P 0 0\nP 0 0 1 N 0 0\n",
  "job/steps/pcb/profile": `S P 0\n${rectangle("I", 0, 0, 20, 10)}SE\n`,
  "job/steps/pcb/layers/silk/features": "T 1 1 standard P 8 0 1 1.3048 1 'I;I' 1\n",
  "job/steps/pcb/layers/top/features":
    "F 4\n$0 rect1000x600xr100\n$1 r200\n$2 ring\nP 5 4 0 P 0 1\nP 5 6 0 P 0 8 270\nL 5 4 10 4 1 P 0\nP 10 4 2 P 0 0\n",
  "job/steps/pcb/layers/bot/features": `$0 r200\nS P 0\n${rectangle("I", 1, 1, 19, 9)}${rectangle("H", 9, 3, 11, 5)}SE\nA 1 0 0 1 0 0 0 P 0 N\n`,
  "job/steps/pcb/layers/holes/features": "$0 r400\n@0 .drill\nP 10 4 0 P 1 0;0=2\n",
  "job/steps/pcb/layers/holes/tools": "TOOLS {\nNUM=1\nTYPE=VIA\nFINISH_SIZE=300\nDRILL_SIZE=400\n}\n",
  "job/steps/pcb/layers/rout/features": "$0 r0\nL 0 0 20 0 0 P 0\nA 16 5 16 5 15 5 0 P 0 Y\n",
  "job/steps/pcb/layers/comp_+_top/components": [
    "@0 .comp_height\nCMP 0 5 5 270 N R1 res;0=0.5\nPRP Value '10k'\nPRP MPN 'RES-10K'",
    "TOP 0 5 4 270 N 1 0 1\nTOP 1 5 6 270 N 0 0 2\n",
  ].join("\n"),
  "job/steps/pcb/eda/data": [
    "LYR top holes\nNET $NONE$\nSNT TOP T 0 1\nFID C 0 1",
    "NET SIG\nSNT TOP T 0 0\nFID C 0 0\nSNT TRC\nFID C 0 2\nSNT VIA\nFID C 0 3\nFID H 1 0",
    "PKG R0805 2 -2 -1 2 1\nRC -2 -1 4 2\nPIN 1 S -1 0 0 U U\nCR -1 0 0.3\nPIN 2 S 1 0 0 U U\n",
  ].join("\n"),
};

const polygon = (tag: string, left: number, bottom: number, right: number, top: number): string =>
  `<${tag}><PolyBegin x="${left}" y="${bottom}"/><PolyStepSegment x="${right}" y="${bottom}"/>` +
  `<PolyStepSegment x="${right}" y="${top}"/><PolyStepSegment x="${left}" y="${top}"/></${tag}>`;
const pad = (y: number, pin: number): string =>
  `<Pad><Xform rotation="90"/><Location x="5" y="${y}"/><StandardPrimitiveRef id="land"/><PinRef componentRef="R1" pin="${pin}"/></Pad>`;

export const IPC_2581 = `<?xml version="1.0"?>
<IPC-2581 revision="C"><Content>
<DictionaryStandard units="MICRON"><EntryStandard id="land">
<RectRound width="1000" height="600" radius="100" upperRight="true" upperLeft="true" lowerRight="true" lowerLeft="true"/>
</EntryStandard></DictionaryStandard>
<DictionaryLineDesc units="MILLIMETER"><EntryLineDesc id="thin"><LineDesc lineWidth="0.2"/></EntryLineDesc></DictionaryLineDesc>
</Content>
<Bom><BomItem OEMDesignNumberRef="res"><RefDes name="R1" packageRef="R0805" populate="true"/><Characteristics>
<Textual textualCharacteristicName="Value" textualCharacteristicValue="10k"/></Characteristics></BomItem></Bom>
<Ecad><CadHeader units="MILLIMETER"/><CadData>
<Layer name="B" layerFunction="PLANE" side="BOTTOM"/><Layer name="T" layerFunction="CONDUCTOR" side="TOP"/>
<Layer name="D" layerFunction="DRILL"><Span fromLayer="T" toLayer="B"/></Layer>
<Stackup overallThickness="1.6"/>
<Step name="pcb"><Profile>${polygon("Polygon", 0, 0, 20, 10)}</Profile>
<Package name="R0805" height="0.5"><Outline>${polygon("Polygon", -2, -1, 2, 1)}</Outline>
<Pin number="1"><Location x="-1" y="0"/></Pin><Pin number="2"><Location x="1" y="0"/></Pin></Package>
<Component refDes="R1" packageRef="R0805" layerRef="T"><Xform rotation="90"/><Location x="5" y="5"/></Component>
<LayerFeature layerRef="T"><Set net="SIG">${pad(4, 1)}
<Features><Line startX="5" startY="4" endX="10" endY="4"><LineDescRef id="thin"/></Line></Features></Set>
<Set net="SIG" padUsage="VIA"><Pad><Location x="10" y="4"/><Circle diameter="0.6"/></Pad></Set>
<Set>${pad(6, 2)}</Set></LayerFeature>
<LayerFeature layerRef="B"><Set><Features>
<Contour>${polygon("Polygon", 1, 1, 19, 9)}${polygon("Cutout", 9, 3, 11, 5)}</Contour></Features></Set></LayerFeature>
<LayerFeature layerRef="D"><Set><Hole diameter="0.3" platingStatus="VIA" x="10" y="4"/></Set></LayerFeature>
</Step></CadData></Ecad>
<Avl><AvlItem OEMDesignNumber="res"><AvlVmpn><AvlMpn name="RES-10K"/></AvlVmpn></AvlItem></Avl>
</IPC-2581>`;

const section = (name: string, rows: string): string => `$${name}\n${rows.replaceAll("|", "\n")}\n$END${name}\n`;

export const GENCAD = [
  section("HEADER", 'GENCAD 1.4|USER "a tool"|UNITS MM|ORIGIN 0 0'),
  section("BOARD", "THICKNESS 1.6|RECTANGLE 0 0 20 10"),
  section("PADS", "PAD land RECTANGULAR 0|RECTANGLE -0.5 -0.3 1 0.6|PAD round ROUND 0.3|CIRCLE 0 0 0.3"),
  section("PADSTACKS", "PADSTACK smd 0|PAD land TOP 0 0|PADSTACK via 0.3|PAD round TOP 0 0"),
  section("SHAPES", "SHAPE R0805|HEIGHT 0.5|RECTANGLE -2 -1 4 2|PIN 1 smd -1 0 TOP 0 0|PIN 2 smd 1 0 TOP 0 0"),
  section("COMPONENTS", 'COMPONENT "R1"|DEVICE res|PLACE 5 5|LAYER TOP|ROTATION 90|SHAPE R0805 0 0'),
  section("DEVICES", "DEVICE res|VALUE 10k"),
  section("SIGNALS", "SIGNAL SIG|NODE R1 1"),
  section("TRACKS", "TRACK thin 0.2"),
  section(
    "ROUTES",
    "ROUTE SIG|TRACK thin|LAYER TOP|LINE 5 4 10 4|VIA via 10 4 ALL 0.3 v1|" +
      "ROUTE GND|LAYER BOTTOM|PLANE p|RECTANGLE 1 1 18 8|RECTANGLE 9 3 2 2",
  ),
].join("");
