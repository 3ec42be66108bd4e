import { type BomLine, isNotFittedMark } from "@firstpass/formats";

export type PartNumberFault = "generic" | "placeholder" | "ruined";

const GENERIC = /^(any|generic|various|misc|standard|любой|通用|beliebig)$/i;
const PLACEHOLDER =
  /^(tb[dca]|to ?do|to be .*|n[/.]?[ap]\.?|none|null|unknown|\(unknown\)|value|mpn|part ?(number|no\.?)|x+|0+|\W+|нет|待定|\$\{.*\})$|\?|xxx/i;
// A long number in scientific notation, a number taken for a date, and a formula's error.
const RUINED =
  /^\d([.,]\d+)?E\+\d\d$|^\d{1,2}[-. ](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)([-. ]\d{2,4})?$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d\d$|^\d{1,2}\/\d{1,2}\/(\d\d|\d{4})$|^#(N\/A|REF!|VALUE!|NAME\?)$/i;

export function faultOf(partNumber: string): PartNumberFault | undefined {
  if (RUINED.test(partNumber)) return "ruined";
  if (GENERIC.test(partNumber)) return "generic";
  return PLACEHOLDER.test(partNumber) || isNotFittedMark(partNumber, true) ? "placeholder" : undefined;
}

/** The number by which the part can be bought: the manufacturer's, else a supplier's. */
export function orderNumberOf(line: BomLine): string | undefined {
  return [line.partNumber, line.supplierPartNumber].find((number) => number !== undefined && !faultOf(number));
}
