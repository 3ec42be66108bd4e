import type { PartKind } from "../kind.ts";
import type { SizedFamily } from "../library/leadless.ts";
import {
  bothWays,
  codesIn,
  readArray,
  readChip,
  readCrystal,
  readDiode,
  readInductor,
  readLed,
  readPolarised,
} from "./discrete-names.ts";
import { readDualRow, readOpenFamily, readPlcc, readSmallOutline } from "./ic-names.ts";
import { readIpcName } from "./ipc-names.ts";
import { normalise, type PackageName, sizesIn } from "./sizes.ts";
import { pinGridIn, readThroughHole } from "./through-hole-names.ts";

const LONGEST_NAME = 300;
const WITHOUT_PACKAGE: readonly PartKind[] = ["test-point", "fiducial", "hardware", "graphic"];
const SIZED_FAMILIES: Partial<Record<PartKind, SizedFamily>> = { inductor: "inductor", led: "LED" };

/**
 * Reads a footprint's or a package's name, or with `isProse` a description. The kind settles what a bare code means:
 * 3225 is a chip on a capacitor and a ceramic can on a crystal, and SMA on a connector is no diode.
 */
export function readPackageName(written: string, kind: PartKind = "other", isProse = false): PackageName | undefined {
  if (WITHOUT_PACKAGE.includes(kind)) return undefined;
  const name = normalise(written.slice(0, LONGEST_NAME));
  const sizes = sizesIn(name);
  if (kind === "connector") return readThroughHole(name, sizes);
  const codes = codesIn(name, isProse);
  // Distributors call a ceramic crystal's case a DFN.
  if (kind === "crystal")
    return readIpcName(name, kind) ?? readCrystal(name, codes, sizes) ?? readThroughHole(name, sizes);
  const isCapacitor = kind === "ceramic-capacitor" || kind === "polarised-capacitor";
  const couldBeChip = !["ic", "transistor", "switch", "module"].includes(kind) && !TWO_TERMINAL_ELEMENTS.test(name);
  const named =
    readIpcName(name, kind) ??
    (isCapacitor ? readPolarised(name, sizes, kind) : undefined) ??
    readSmallOutline(name) ??
    readDiode(name) ??
    readOpenFamily(name, sizes) ??
    readDualRow(name, sizes) ??
    readPlcc(name) ??
    readThroughHole(name, sizes) ??
    (kind === "resistor" || isCapacitor ? readArray(name) : undefined) ??
    (kind === "led" ? readLed(name, codes) : undefined) ??
    (kind === "inductor" ? readInductor(name) : undefined) ??
    (couldBeChip ? readChip(name, codes, kind) : undefined);
  if (named || !sizes.body) return named;
  // Two whole numbers with no unit are as likely to be rows and pins.
  const isMeasured = /\d\.\d+ ?(MM)? ?X|X ?\d+(\.\d| ?MM)|\bL\d/.test(name);
  return isMeasured ? bothWays(SIZED_FAMILIES[kind] ?? "sized", sizes.body) : undefined;
}

/** What a name says of its lands, even where it names no package that the library has. */
export interface LandHints {
  readonly count?: number;
  readonly rows?: number;
  readonly pitchMm?: number;
}

const TWO_TERMINAL_ELEMENTS = /\bSPSTX(\d\d?)\b|\bARRAY\b.*\b(\d)X(?:0201|0402|0603|1206)\b/;
const USUAL_COUNTS: readonly (readonly [PartKind, RegExp, number])[] = [
  // A canned oscillator has only the corner pins of the DIP that it is named for.
  ["crystal", /\bDIP-?(8|14)\b/, 4],
  ["resistor", /\bAXIAL SHUNT\b/, 4],
  ["diode", /\bBRIDGE\b/, 4],
  ["fuse", /\bCLIP\b.*\bINLINE\b/, 4],
];
const PIN_COUNT =
  /(?:D-?SUB|\bD[BE]|PLCC|PGA|\bTO-?\d+[A-Z]?-|\bSMD|\bLED D[\d.]+MM-|(?:QF[NP]|SON)-[NG]|DSO-G)[- ]?(\d{1,3})(?![\d.X])|(?<![\d.A-Z])(\d{1,3})[- ]?(?:PINS?|POS|P|SMD)\b/;

export function landHintsIn(written: string, kind: PartKind): LandHints {
  const name = normalise(written.slice(0, LONGEST_NAME));
  const { pitchMm } = sizesIn(name);
  const grid = ["connector", "jumper", "other"].includes(kind) ? pinGridIn(name) : undefined;
  if (grid) return { count: grid[0] * grid[1], rows: grid[0], pitchMm };
  const elements = Number(TWO_TERMINAL_ELEMENTS.exec(name)?.slice(1).find(Boolean));
  if (elements) return { count: 2 * elements, pitchMm };
  const usual = USUAL_COUNTS.find(([ofKind, pattern]) => ofKind === kind && pattern.test(name));
  if (usual) return { count: usual[2] };
  const count = Number(PIN_COUNT.exec(name)?.slice(1).find(Boolean));
  return {
    count: count > 0 && count < 400 ? count : /\bTO-?\d|POTENTIOMETER|TRIM ?POT/.test(name) ? 3 : undefined,
    pitchMm,
  };
}
