import type { Category } from "@firstpass/checks";
import type { Order } from "@firstpass/formats";

export interface Palette {
  readonly laminate: string;
  readonly copper: string;
  /** Laid over the copper, which shows through it. */
  readonly mask: string;
  readonly maskOpacity: number;
  readonly silk: string;
  readonly paste: string;
  readonly edge: string;
}

export const INK = "#1b2530";
export const PAPER = "#ffffff";
export const MUTED = "#66717d";
export const FAULT = "#d0021b";
export const GUIDE = "#0a5fd0";

/** Dark, middle and light, so that they differ in black and white too. */
export const CATEGORY_COLOURS: Readonly<Record<Category, { readonly fill: string; readonly text: string }>> = {
  A: { fill: "#b3141f", text: PAPER },
  B: { fill: "#f5b52e", text: INK },
  C: { fill: "#e6edf4", text: INK },
  X: { fill: "#5b4a9e", text: PAPER },
};

/** Pale, so that the marks drawn over it stand out on any printer. */
export const CLOSE_UP_PALETTE: Palette = {
  laminate: "#fbf8ee",
  copper: "#d19f35",
  mask: "#c6e4d4",
  maskOpacity: 0.62,
  silk: "#4a5866",
  paste: "#7f8b99",
  edge: INK,
};

const MASKS = [
  { name: /black|ч[её]рн/i, colour: "#0b0d10", isPale: false },
  { name: /white|бел/i, colour: "#f1f3f4", isPale: true },
  { name: /blue|син/i, colour: "#07348a", isPale: false },
  { name: /red|красн/i, colour: "#8f0f14", isPale: false },
  { name: /yellow|ж[её]лт/i, colour: "#e3bd12", isPale: true },
  { name: /purple|violet|фиолет/i, colour: "#3d1470", isPale: false },
];
const GREEN_MASK = { colour: "#035a2d", isPale: false };
const SILVERY_FINISHES: readonly Order["finish"][] = ["hasl", "hasl-lead-free", "immersion-silver", "immersion-tin"];

/** The board as it will be made, in the colours that the order states. */
export function boardPalette({ maskColour = "", legendColour = "", finish }: Order): Palette {
  const mask = MASKS.find(({ name }) => name.test(maskColour)) ?? GREEN_MASK;
  const isLegendDark = mask.isPale || (/black/i.test(legendColour) && !/black/i.test(maskColour));
  return {
    laminate: "#4d4a2c",
    copper: SILVERY_FINISHES.includes(finish) ? "#dfe2e4" : "#f0cd74",
    mask: mask.colour,
    maskOpacity: mask.isPale ? 0.88 : 0.8,
    silk: isLegendDark ? "#15181c" : "#fafbf7",
    paste: "#a9b0b8",
    edge: "#2c3a30",
  };
}
