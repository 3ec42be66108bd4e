import type { BomLine } from "@firstpass/formats";
import { text } from "@firstpass/text";
import { orderNumberOf } from "./part-numbers.ts";

export const NO_DESIGNATORS = text("Send a BOM with a column of designators.");

const ACCESSORY =
  /socket|holder|\bclips?\b|\bshunt\b(?!.*(res|ohm|Ω|reg|ref))|jumper (cap|link)|shorting|heat ?sink|thermal (pad|paste)|\bcover\b|\bcage\b|housing|mating|crimp|\bscrews?\b(?! term)|\bnuts?\b|washer|stand-?off|spacer|light ?pipe|\bknob|key ?cap|\blens\b|\blabel|firmware|панельк|держател|радиатор|джампер|fassung|halter|zócalo|座/i;

/** Something that goes with a part and shares its designator: a socket, a holder, a heat sink. */
export function isAccessory(line: BomLine): boolean {
  return [line.description, line.value, line.notes].some((words) => ACCESSORY.test(words ?? ""));
}

export const UNNAMED = "?";

export function nameOf(line: BomLine): string {
  return orderNumberOf(line) ?? line.value ?? line.description ?? UNNAMED;
}
