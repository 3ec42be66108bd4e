import type { Ratings } from "./ratings.ts";

export interface DecodedPart extends Ratings {
  readonly maker: string;
  readonly kind: "resistor" | "capacitor";
  /** The chip's inch code, or a moulded case such as "EIA 3528". */
  readonly size?: string;
}

type Fields = Partial<Record<string, string>>;

interface Series {
  readonly maker: string;
  readonly kind: DecodedPart["kind"];
  /** Its named groups are `size`, `value`, `tolerance` and `voltage`. */
  readonly pattern: RegExp;
  /** Left out where the number carries the inch code itself. */
  readonly sizes?: Fields;
  readonly voltages?: (code: string) => number | undefined;
}

/** "a=1 b=2" as a table. */
function table(entries: string): Fields {
  return Object.fromEntries(entries.split(" ").map((entry) => entry.split("=")));
}

function lookUp(entries: string): (code: string) => number | undefined {
  const volts = table(entries);
  return (code) => (volts[code] ? Number(volts[code]) : undefined);
}

/** IEC 60062. On a capacitor B, C and D are in picofarads, so they are left out. */
const RESISTOR_TOLERANCES = table("W=0.05 B=0.1 C=0.25 D=0.5 F=1 G=2 J=5 K=10 M=20");
const CAPACITOR_TOLERANCES = table("F=1 G=2 J=5 K=10 M=20");
const JIS_VOLTAGES = lookUp(
  "0E=2.5 0G=4 0J=6.3 1A=10 1C=16 1E=25 1V=35 YA=35 1H=50 1J=63 2A=100 2D=200 2E=250 2W=450 2H=500 2J=630 3A=1000 3D=2000",
);
const METRIC_SIZES = table(
  "0402=01005 0603=0201 1005=0402 1608=0603 2012=0805 3216=1206 3225=1210 4520=1808 4532=1812 5750=2220",
);
export const MURATA_SIZES = table("02=01005 03=0201 15=0402 18=0603 21=0805 31=1206 32=1210 42=1808 43=1812 55=2220");
const TANTALUM_SIZES = Object.fromEntries(
  Object.entries(table("A=3216 B=3528 C=6032 D=7343")).map(([letter, code]) => [letter, `EIA ${code}`]),
);

const LETTERED = String.raw`(?<value>\d+[RKM]\d*|R\d+)`;
const FOUR_FIGURES = String.raw`(?<value>[\dR]{4}|[\dR]{3})`;
const PICOFARADS = String.raw`(?<value>\d{3}|\dR\d|R\d\d)(?<tolerance>[A-DFGJKMWZ])`;

function resistors(maker: string, pattern: string, sizes?: Fields): Series {
  return { maker, kind: "resistor", pattern: new RegExp(`^${pattern}`), sizes };
}

function capacitors(maker: string, pattern: string, voltages: Series["voltages"], sizes?: Fields): Series {
  return { maker, kind: "capacitor", pattern: new RegExp(`^${pattern}`), sizes, voltages };
}

const SERIES: readonly Series[] = [
  resistors(
    "Yageo",
    String.raw`(?:RC|AC|AF|RL|RE)(?<size>\d{4})(?<tolerance>[BDFGJ])[RK]-?(?:07|10|13|7W)${LETTERED}[LP]?$`,
  ),
  resistors("Yageo", String.raw`(?:RT|AT)(?<size>\d{4})(?<tolerance>[WBCDF])[RK][A-E]-?(?:07|10|13)${LETTERED}L?$`),
  resistors("Vishay", String.raw`(?:CRCW|TNPW|RCS|RCG)(?<size>\d{4})(?<value>[\dRKM]{4})(?<tolerance>[BDFJZ])[A-Z0]`),
  resistors(
    "KOA",
    `R[KN]73[BHGR]?(?<size>1[FHEJ]|2[ABEH]|W?3A|W2H)[RA]?[TL]T[A-Z]{1,2}${FOUR_FIGURES}(?<tolerance>[BCDFGJ])`,
    table("1F=01005 1H=0201 1E=0402 1J=0603 2A=0805 2B=1206 2E=1210 2H=2010 W2H=2010 3A=2512 W3A=2512"),
  ),
  resistors(
    "Panasonic",
    `ERJ-?(?<size>XG|1G|2|3|6|8|14|12|1T)(?:GEY?|RK|EK|EN|NF?|RH|RB|BW|BQ|BS|RQ|RS|Y|E|N)?(?<tolerance>[DFGJ])${FOUR_FIGURES}[A-Z]?$`,
    table("XG=01005 1G=0201 2=0402 3=0603 6=0805 8=1206 14=1210 12=1812 1T=2512"),
  ),
  resistors(
    "Panasonic",
    `ERJ-?(?<size>1G|2|3|6|8)(?:GEY?|[EN])(?<value>0R00)`,
    table("1G=0201 2=0402 3=0603 6=0805 8=1206"),
  ),
  resistors(
    "Panasonic",
    `ERA-?(?<size>[12368])A[ERHPK](?<tolerance>[WBCD])${FOUR_FIGURES}[A-Z]$`,
    table("1=0201 2=0402 3=0603 6=0805 8=1206"),
  ),
  resistors(
    "Uni-Royal",
    String.raw`(?<size>0201|0402|0603|0805|1206|1210|2010|2512)(?:W[A-Z\d]|\d[W\d])(?<tolerance>[DFGJ])(?<value>\d{3}[\dJKL])T`,
  ),
  resistors(
    "Samsung",
    `RC(?<size>0402|0603|1005|1608|2012|3216|3225)(?<tolerance>[DFGJ])${FOUR_FIGURES}[CEA]S$`,
    METRIC_SIZES,
  ),
  resistors(
    "Rohm",
    `MCR(?<size>00[46]|0[13]|1[08]|25|50|100)[A-Z]{3}(?<tolerance>[DFJ])[XL]?${FOUR_FIGURES}$`,
    table("004=01005 006=0201 01=0402 03=0603 10=0805 18=1206 25=1210 50=2010 100=2512"),
  ),
  capacitors(
    "Taiyo Yuden",
    String.raw`(?<voltage>[PAJLETGUH])MK(?<size>\d{3})[A-Z]?[A-Z][A-Z\d]${PICOFARADS}`,
    lookUp("P=2.5 A=4 J=6.3 L=10 E=16 T=25 G=35 U=50 H=100"),
    table("042=01005 063=0201 105=0402 107=0603 212=0805 316=1206 325=1210 432=1812"),
  ),
  resistors("Stackpole", String.raw`RMCF(?<size>\d{4})(?<tolerance>[FJZ])[TG]${LETTERED}$`),
  capacitors(
    "Murata",
    String.raw`G(?:RM|CM|RT|JM|CJ|RJ|QM)(?<size>\d\d)[\dA-Z][\dA-Z]{2}(?<voltage>\d[A-Z]|YA)${PICOFARADS}`,
    JIS_VOLTAGES,
    MURATA_SIZES,
  ),
  capacitors(
    "Samsung",
    String.raw`CL(?<size>\d\d)[A-Z]${PICOFARADS}(?<voltage>[A-Z])`,
    lookUp("S=2.5 R=4 Q=6.3 P=10 O=16 A=25 L=35 B=50 C=100 D=200 E=250 G=500 H=630 I=1000 J=2000"),
    table("02=01005 03=0201 05=0402 10=0603 21=0805 31=1206 32=1210 43=1812 55=2220"),
  ),
  capacitors(
    "TDK",
    String.raw`C(?<size>\d{4})(?:C0G|NP0|X[5-8][RSTL]|Y5V|JB|CH)(?<voltage>\d[A-Z])${PICOFARADS}`,
    JIS_VOLTAGES,
    METRIC_SIZES,
  ),
  capacitors(
    "TDK",
    String.raw`CGA(?<size>\d)[A-Z]\d(?:C0G|NP0|X[5-8][RSTL])(?<voltage>\d[A-Z])${PICOFARADS}`,
    JIS_VOLTAGES,
    table("1=0201 2=0402 3=0603 4=0805 5=1206 6=1210 8=1812 9=2220"),
  ),
  capacitors(
    "Kemet",
    String.raw`C(?<size>\d{4})[CXSF]${PICOFARADS}(?<voltage>[\dA-G])[GRPUVHN]`,
    lookUp("7=4 9=6.3 8=10 4=16 3=25 6=35 5=50 1=100 2=200 A=250 C=500 B=630 D=1000 G=2000"),
  ),
  capacitors(
    "Yageo",
    String.raw`[CA]C(?<size>\d{4})(?<tolerance>[BCDFGJKMZ])[RKPFC](?:NP[O0]|X[5-7][RS]|Y5V)(?<voltage>[\dA-Z])B[BN](?<value>\d{3}|\dR\d|R\d\d)`,
    lookUp("4=4 5=6.3 6=10 7=16 8=25 9=50 0=100 A=200 Y=250 B=500 Z=630 C=1000 D=2000"),
  ),
  capacitors(
    "AVX",
    `(?<size>0201|0402|0603|0805|1206|1210|1812|2220)(?<voltage>[1-7ZYDV])[ACDGZWF]${PICOFARADS}[A4]`,
    lookUp("4=4 6=6.3 Z=10 Y=16 3=25 D=35 5=50 1=100 2=200 V=250 7=500"),
  ),
  capacitors("AVX", String.raw`T(?:AJ|PS)(?<size>[A-Z])${PICOFARADS}(?<voltage>\d{3})`, tantalumVolts, TANTALUM_SIZES),
  capacitors(
    "Kemet",
    String.raw`T(?:49[1-5]|52[01])(?<size>[A-Z])${PICOFARADS}(?<voltage>\d{3}|2R5)`,
    tantalumVolts,
    TANTALUM_SIZES,
  ),
];

function tantalumVolts(code: string): number {
  if (code === "002" || code === "2R5") return 2.5;
  return code === "006" ? 6.3 : Number(code);
}

/** What a resistor's or capacitor's part number says of it; undefined for a series that is not known. */
export function decodePartNumber(partNumber: string): DecodedPart | undefined {
  const words = partNumber.toUpperCase().split(/[\s,;:()]+/);
  // A maker's name often shares the cell, and some numbers are written with spaces.
  for (const word of new Set([words.join(""), ...words])) {
    for (const series of SERIES) {
      const fields: Fields | undefined = series.pattern.exec(word)?.groups;
      if (fields) return decode(series, fields);
    }
  }
  return undefined;
}

function decode({ maker, kind, sizes, voltages }: Series, fields: Fields): DecodedPart {
  const { size = "", value = "", tolerance = "", voltage = "" } = fields;
  const isResistor = kind === "resistor";
  const resistance = maker === "Uni-Royal" ? withPower : ohmsOf;
  const amount = isResistor ? resistance(value) : picofaradsOf(value) * 1e-12;
  const percent = (isResistor ? RESISTOR_TOLERANCES : CAPACITOR_TOLERANCES)[tolerance];
  return {
    maker,
    kind,
    size: sizes ? sizes[size] : size === "0100" ? "01005" : size,
    value: Number.isFinite(amount) ? Number(amount.toPrecision(6)) : undefined,
    // A link's tolerance letter is only a formality.
    tolerancePercent: percent && amount !== 0 ? Number(percent) : undefined,
    voltageV: voltages?.(voltage),
  };
}

const OHM_LETTERS: Readonly<Record<string, number>> = { R: 1, K: 1e3, M: 1e6 };
/** Uni-Royal's multipliers below one. */
const SMALL_POWERS: Readonly<Record<string, number>> = { J: -1, K: -2, L: -3 };

function ohmsOf(code: string): number {
  const [, whole = "", letter = "", fraction = ""] = /^(\d*)([RKM])(\d*)$/.exec(code) ?? [];
  return letter ? Number(`0${whole}.${fraction}`) * (OHM_LETTERS[letter] ?? 1) : withPower(code);
}

function withPower(code: string): number {
  const last = code.slice(-1);
  return Number(code.slice(0, -1)) * 10 ** (SMALL_POWERS[last] ?? Number(last));
}

function picofaradsOf(code: string): number {
  if (code.includes("R")) return Number(`0${code.replace("R", ".")}`);
  // Kemet writes 4.7 pF as 479 and 0.5 pF as 508.
  return /[89]$/.test(code) ? Number(code.slice(0, 2)) / (code.endsWith("9") ? 10 : 100) : withPower(code);
}
