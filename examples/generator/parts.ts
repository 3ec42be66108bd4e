import {
  CHIP_0603,
  CHIP_0805,
  type FootprintPad,
  fourRows,
  pinRow,
  SOIC_8,
  twoLands,
  twoRows,
  type XY,
} from "@firstpass/board/testing";

export interface Footprint {
  readonly name: string;
  readonly pads: readonly FootprintPad[];
  /** Legend lines, in the part's own frame. */
  readonly legend: readonly (readonly XY[])[];
}

export interface PartType {
  readonly footprint: Footprint;
  readonly value: string;
  readonly description: string;
  readonly manufacturer: string;
  readonly partNumber: string;
  /** What the BOM calls the package, where that is not the footprint's name. */
  readonly package?: string;
}

export interface Part {
  readonly ref: string;
  readonly type: PartType;
  readonly at: XY;
  readonly rotationDeg: number;
  /** By pin; "-" is not connected. */
  readonly nets: readonly string[];
  readonly labelAt: XY;
}

const sideLines = (x: number, y: number): XY[][] =>
  [-y, y].map((at) => [
    [-x, at],
    [x, at],
  ]);
const frame = (x: number, y: number): XY[] => [
  [-x, -y],
  [x, -y],
  [x, y],
  [-x, y],
  [-x, -y],
];
const corners = (reach: number, length: number): XY[][] =>
  [-1, 1].flatMap((x) =>
    [-1, 1].map((y): XY[] => [
      [x * (reach - length), y * reach],
      [x * reach, y * reach],
      [x * reach, y * (reach - length)],
    ]),
  );
const cathodeBracket = (x: number, y: number): XY[][] => [
  [
    [x / 2, y],
    [-x, y],
    [-x, -y],
    [x / 2, -y],
  ],
];
const pads = (size: XY, ...places: XY[]): FootprintPad[] => places.map((at) => ({ at, size }));

const chip0603: Footprint = { name: "0603", pads: CHIP_0603, legend: sideLines(0.25, 0.8) };
const chip0805: Footprint = { name: "0805", pads: CHIP_0805, legend: sideLines(0.3, 1.05) };
const longChip0603: Footprint = { name: "0603", pads: twoLands(3.6, 0.7, 0.95), legend: sideLines(0.25, 0.8) };
const led0805: Footprint = { name: "LED 0805", pads: CHIP_0805, legend: cathodeBracket(1.8, 1.05) };
const tantalumA: Footprint = { name: "EIA-3216-18", pads: twoLands(4.1, 1.3, 1.35), legend: cathodeBracket(2.4, 1.1) };
const soic8: Footprint = {
  name: "SOIC-8",
  pads: SOIC_8,
  legend: [
    [
      [-3.4, 2.6],
      [1.95, 2.6],
    ],
    [
      [-1.95, -2.6],
      [1.95, -2.6],
    ],
  ],
};
const tqfp32: Footprint = {
  name: "TQFP-32",
  pads: fourRows(32, 0.8, 10.1, [1.6, 0.55]),
  legend: [
    ...corners(3.7, 0.3),
    [
      [-3.7, 3.4],
      [-5, 3.4],
    ],
  ],
};
const sot23: Footprint = {
  name: "SOT-23-5",
  pads: twoRows(6, 0.95, 3.7, [1.35, 0.6]).filter((_, pin) => pin !== 4),
  legend: [
    [
      [-1.8, 1.65],
      [0.8, 1.65],
    ],
    [
      [-0.8, -1.65],
      [0.8, -1.65],
    ],
  ],
};
const crystal3225: Footprint = {
  name: "Crystal 3225",
  pads: pads([1.4, 1.2], [-1.1, -0.85], [1.1, -0.85], [1.1, 0.85], [-1.1, 0.85]),
  legend: [
    [
      [-2.15, 1.5],
      [-2.15, -1.8],
      [1.8, -1.8],
    ],
  ],
};
const header = (count: number): Footprint => ({
  name: `Pin header 1x${count} P2.54`,
  pads: pinRow(count),
  legend: [
    frame(count * 1.27, 1.3),
    [
      [2.54 - count * 1.27, -1.3],
      [2.54 - count * 1.27, 1.3],
    ],
  ],
});
const usbB: Footprint = {
  name: "USB-B",
  pads: [
    { at: [2.35, 1.25], size: [1.6, 1.6], drillMm: 0.95 },
    ...(
      [
        [2.35, -1.25],
        [0.35, -1.25],
        [0.35, 1.25],
      ] as const
    ).map((at): FootprintPad => ({ at, size: [1.6, 1.6], drillMm: 0.95, shape: "round" })),
    ...(
      [
        [-2.35, 6.02],
        [-2.35, -6.02],
      ] as const
    ).map((at): FootprintPad => ({ at, size: [3.4, 3.4], drillMm: 2.3, shape: "round" })),
  ],
  legend: [
    [
      [-0.2, 6.1],
      [3.9, 6.1],
      [3.9, -6.1],
      [-0.2, -6.1],
    ],
    [
      [-9, 6.1],
      [-4.5, 6.1],
    ],
    [
      [-9, -6.1],
      [-4.5, -6.1],
    ],
    [
      [4.4, 0.7],
      [4.4, 1.8],
    ],
  ],
};

function partType(
  footprint: Footprint,
  value: string,
  description: string,
  manufacturer: string,
  partNumber: string,
): PartType {
  return { footprint, value, description, manufacturer, partNumber };
}

const r10k = partType(chip0603, "10k", "Resistor 10k 1% 0603", "Yageo", "RC0603FR-0710KL");
const r1k = partType(longChip0603, "1k", "Resistor 1k 1% 0603", "Yageo", "RC0603FR-071KL");
const r4k7 = { ...partType(chip0805, "4.7k", "Resistor 4.7k 1% 0402", "Yageo", "RC0402FR-074K7L"), package: "0402" };
const c100n = partType(chip0603, "100nF", "Capacitor 100nF 50V 10% X7R 0603", "Murata", "GRM188R71H104KA93D");
const c18p = partType(chip0603, "18pF", "Capacitor 18pF 50V 5% C0G 0603", "Murata", "GRM1885C1H180JA01D");
const c10u = partType(chip0805, "10uF", "Capacitor 10uF 16V 10% X5R 0805", "Samsung", "CL21A106KOQNNNE");
const tantalum = partType(tantalumA, "10uF", "Tantalum capacitor 10uF 16V 10%", "Kemet", "T491A106K016AT");
const led = partType(led0805, "Green", "LED green 0805", "Lite-On", "LTST-C170GKT");
const mcu = partType(tqfp32, "ATmega328P", "Microcontroller, 8-bit", "Microchip", "ATMEGA328P-AU");
const serial = partType(soic8, "CH340N", "USB to serial bridge", "WCH", "CH340N");
const regulator = partType(sot23, "AP2112K-3.3", "Regulator 3.3 V", "Diodes", "AP2112K-3.3TRG1");
const eeprom = partType(soic8, "24LC256", "EEPROM 256 kbit", "Microchip", "24LC256-I/SN");
const sensor = partType(soic8, "LM75B", "Temperature sensor", "NXP", "LM75BD,118");
const crystal = partType(crystal3225, "8MHz", "Crystal 8 MHz", "Abracon", "ABM8AIG-8.000MHZ-1Z-T");
const usb = partType(usbB, "USB-B", "USB type B receptacle", "Wurth", "61400416121");
const header6 = partType(header(6), "1x6", "Pin header, 6 way", "Wurth", "61300611121");

function place(ref: string, type: PartType, at: XY, rotationDeg: number, nets: string, label: XY): Part {
  return { ref, type, at, rotationDeg, nets: nets.split(" "), labelAt: [at[0] + label[0], at[1] + label[1]] };
}

const MCU_NETS = [
  "- - GND 3V3 GND 3V3 XIN XOUT",
  "LED1 LED2 - - - - MOSI MISO",
  "SCK 3V3 - - GND - A0 A1",
  "A2 A3 SDA SCL RESET RXD TXD -",
].join(" ");

export const PARTS: readonly Part[] = [
  place("J1", usb, [10, 24], 0, "5V DM DP GND GND GND", [-5.5, 0]),
  place("J2", header6, [44, 6], 0, "MOSI MISO SCK RESET 3V3 GND", [-9.2, 0]),
  place("J3", header6, [66, 24], 90, "GND 3V3 A0 A1 A2 A3", [0, 9]),
  place("U1", mcu, [42, 24], 0, MCU_NETS, [6, -5.6]),
  place("U2", serial, [22, 28], 0, "DP DM GND - 3V3 RXD TXD 3V3", [0, 3.8]),
  place("U3", regulator, [22, 12], 0, "5V GND 5V - 3V3", [0, -2.9]),
  place("U4", eeprom, [41, 38], 0, "GND GND GND GND SDA SCL GND 3V3", [0, 3.8]),
  place("U5", sensor, [54, 38], 0, "SDA SCL - GND GND GND GND 3V3", [0, 3.8]),
  place("Y1", crystal, [32, 20], 90, "XOUT GND XIN GND", [-3.2, 0]),
  place("C1", tantalum, [17, 12], 270, "5V GND", [-2.6, 0]),
  place("C2", c10u, [27, 12], 270, "3V3 GND", [0, -2.6]),
  place("C3", c100n, [28, 31], 90, "3V3 GND", [0, 2.4]),
  place("C4", c100n, [34, 25.4], 90, "3V3 GND", [-2.1, 1]),
  place("C5", c100n, [50, 22.6], 90, "3V3 GND", [2.2, 0]),
  place("C6", c100n, [47, 39], 270, "3V3 GND", [0, 2.4]),
  place("C7", c100n, [60, 39], 270, "3V3 GND", [0, 2.4]),
  place("C8", c18p, [30.4, 24], 180, "XIN GND", [-2.8, 0]),
  place("C9", c18p, [32, 16], 180, "XOUT GND", [0, -1.8]),
  place("R1", r10k, [35, 32], 0, "3V3 RESET", [0, 1.8]),
  place("R2", r4k7, [53, 32], 180, "3V3 SDA", [3, 0]),
  place("R3", r4k7, [53, 29.4], 180, "3V3 SCL", [3, 0]),
  place("R4", r1k, [37, 14], 270, "LED1 K1", [-2, -1.4]),
  place("R5", r1k, [41, 14], 270, "LED2 K2", [2, 0]),
  place("D1", led, [33, 10], 0, "GND K1", [0, -2.2]),
  place("D2", led, [45, 11], 180, "GND K2", [3.4, 0]),
];
