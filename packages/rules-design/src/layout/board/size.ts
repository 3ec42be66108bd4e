import { type Box, boxHeight, boxWidth, isOver, isUnder } from "@firstpass/geometry";
import { type Text, text } from "@firstpass/text";
import * as z from "zod";

/** Two sides, either way round. */
export type Size = readonly [number, number];

export function sizeSetting(meaning: string): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> {
  return z.tuple([z.number().positive(), z.number().positive()]).describe(meaning);
}

export function sizeOf(box: Box): Size {
  return [boxWidth(box), boxHeight(box)];
}

export function exceeds(size: Size, limit: Size): boolean {
  return isOver(Math.max(...size), Math.max(...limit)) || isOver(Math.min(...size), Math.min(...limit));
}

export function fallsShort(size: Size, limit: Size): boolean {
  return isUnder(Math.max(...size), Math.max(...limit)) || isUnder(Math.min(...size), Math.min(...limit));
}

export function sizeText([widthMm, heightMm]: Size): Text {
  return text("{widthMm} × {heightMm}", { widthMm, heightMm });
}
