import type { Point } from "@firstpass/geometry";
import { formatLength, MM_PER_MIL, type Wording } from "@firstpass/text";
import type { Frame } from "./frame.ts";
import { INK } from "./palette.ts";
import { element, textElement } from "./svg.ts";

const LONGEST_SHARE = 0.18;

/** A bar of round length that ends at `end`, with its figure to the left. */
export function scaleBar(frame: Frame, end: Point, fontSize: number, wording: Wording): string {
  const unitMm = wording.unit === "mil" ? MM_PER_MIL : 1;
  const longest = (frame.width * LONGEST_SHARE) / frame.unitsPerMm / unitMm;
  const decade = 10 ** Math.floor(Math.log10(longest));
  const lengthMm = ([5, 2].find((step) => step * decade <= longest) ?? 1) * decade * unitMm;
  const length = Math.round(lengthMm * frame.unitsPerMm);
  const tick = Math.round(fontSize * 0.4);
  const start = Math.round(end.x - length);
  const data = `M${start} ${Math.round(end.y - tick)}v${tick}h${length}v${-tick}`;
  const type = { "font-size": fontSize, "text-anchor": "end", fill: INK };
  return (
    element("path", { d: data, fill: "none", stroke: INK, "stroke-width": fontSize * 0.09 }) +
    textElement(formatLength(lengthMm, wording), { x: start - 0.45 * fontSize, y: end.y, ...type })
  );
}
