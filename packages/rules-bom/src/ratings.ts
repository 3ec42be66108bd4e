import type { PartKind, Quantity } from "@firstpass/parts";

const QUANTITIES: Partial<Record<PartKind, Quantity>> = {
  resistor: "resistor",
  "ceramic-capacitor": "capacitor",
  "polarised-capacitor": "capacitor",
  inductor: "inductor",
};

const UNITS: Readonly<Record<Quantity, string>> = { resistor: "Ω", capacitor: "F", inductor: "H" };
const PREFIXES = [
  ["M", 1e6],
  ["k", 1e3],
  ["", 1],
  ["m", 1e-3],
  ["µ", 1e-6],
  ["n", 1e-9],
  ["p", 1e-12],
] as const;

export function quantityOf(kind: PartKind): Quantity | undefined {
  return QUANTITIES[kind];
}

/** Whether two values are further apart than rounding explains. */
export function valuesDiffer(a: number, b: number, slackPercent: number): boolean {
  return Math.abs(a - b) > (Math.max(a, b) * slackPercent) / 100 + Number.EPSILON * Math.max(a, b);
}

/** Such as "4.7 kΩ". */
export function formatValue(value: number, quantity: Quantity): string {
  const usual = PREFIXES.filter(([prefix]) => quantity !== "capacitor" || prefix !== "m");
  const [prefix, scale] = usual.find(([, least]) => value >= least * 0.9999) ?? (value === 0 ? ["", 1] : ["p", 1e-12]);
  return `${Number((value / scale).toPrecision(4))} ${prefix}${UNITS[quantity]}`;
}
