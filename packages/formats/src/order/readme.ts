import { withoutUndefined } from "../bom/part-facts.ts";
import { splitLines } from "../decode-text.ts";
import { parseMeasure, unitNamed } from "../table/numbers.ts";
import { MM_PER_UNIT } from "../units.ts";
import { copperOz, finishNamed } from "./finish.ts";
import type { Order } from "./order.ts";

const MOST_LINES = 2000;
const LONGEST_LINE = 300;
const THINNEST_BOARD_MM = 0.2;
const THICKEST_BOARD_MM = 8;
const THICKEST_COPPER_OZ = 20;
const LENGTH = /(?<![\d.,±/])(\d*[.,]?\d+) ?(mm|mils?|inch(?:es)?|in\b|"|[uµμ]m|microns?|мм|мкм)/giu;
const COLOUR = /\b(green|red|blue|black|white|yellow|purple)\b/i;
const COPPER = /copper|\bcu\b|foil|фольг|мед[иь]|铜厚|kupfer|cobre/i;
const INNER = /inner|internal|внутр|内层|innen/i;

/** Plain statements in a readme or a fabrication note. What is stated in two different ways is left out. */
export function orderFromReadme(readme: string): Order {
  const lines = splitLines(readme)
    .slice(0, MOST_LINES)
    .map((line) =>
      line
        .replace(/[\s*|]+/g, " ")
        .trim()
        .slice(0, LONGEST_LINE),
    );
  const clauses = lines.flatMap((line) => line.split(/; |\. (?=\p{Lu})/u));
  const stated = <T>(read: (clause: string) => T | undefined): T | undefined => {
    const values = new Set(clauses.map(read).filter((value) => value !== undefined));
    return values.size === 1 ? [...values][0] : undefined;
  };
  return withoutUndefined({
    product: stated((clause) => /^(?:board|product|project) (?:name|designation) ?[:=] ?(.+)/i.exec(clause)?.[1]),
    revision: stated((clause) => /^(?:board|pcb) (?:version|revision|rev\.?) ?[:=] ?(\S+)$/i.exec(clause)?.[1]),
    material: stated(materialIn),
    tgC: stated((clause) => Number(/\btg ?(?:[:=>≥]|min\.?)* ?([12]\d\d)\b/i.exec(clause)?.[1]) || undefined),
    thicknessMm: stated(boardThicknessIn),
    outerCopperOz: stated((clause) => copperIn(clause).outer),
    innerCopperOz: stated((clause) => copperIn(clause).inner),
    finish: stated((clause) =>
      /\b(no|not|don't|avoid|fingers?|contacts?)\b/i.test(clause) ? undefined : finishNamed(clause),
    ),
    maskColour: stated((clause) => colourOf(clause, /(solder ?)?(mask|resist)/i)),
    legendColour: stated((clause) => colourOf(clause, /silk ?(screen)?|legend/i)),
    viaTreatment: stated(viaTreatmentIn),
    workmanshipClass: stated(classIn),
    depanelling: stated((clause) =>
      /^(panel|depanel|separation).*v.?(scor|cut|groov)/i.test(clause) ? "v-score" : undefined,
    ),
  });
}

function lengthsMmIn(words: string): number[] {
  return [...words.matchAll(LENGTH)].map(([, number = "", unit = ""]) => {
    const lengthMm = (parseMeasure(number)?.value ?? 0) * MM_PER_UNIT[unitNamed(unit) ?? "mm"];
    return Math.round(lengthMm * 1e4) / 1e4;
  });
}

function boardThicknessIn(clause: string): number | undefined {
  const label =
    /(?:^|, |(?:board|pcb|finished|overall|total|final) |^\W*\d*\W+)thickness|толщина(?: печатной)?(?: платы)?(?! \p{L})|板厚|(?:platinen|leiterplatten)(?:dicke|stärke)|espesor/iu.exec(
      clause,
    );
  const before = clause.slice(0, label?.index);
  const after = label ? clause.slice(label.index + label[0].length) : "";
  const isOfAnother = /dielectric|prepreg|core|stencil|mask|plating|gold|nickel|copper|foil|layer/i.test(
    `${before.replace(/.*, /, "")} ${after.replace(/\d.*/, "")}`,
  );
  const phrase =
    /(\d*[.,]?\d+ ?(?:mm|mils?|")) (?:thick(?: board| pcb|,|\.|$)|fr-?4)|fr-?4,? (\d*[.,]?\d+ ?(?:mm|mils?|"))(?! ?[x×])/i.exec(
      clause,
    );
  const isLayerOfStack = /dielectric|prepreg|core|stencil/i.test(clause);
  const [thicknessMm] = lengthsMmIn(
    label && !isOfAnother ? after : isLayerOfStack ? "" : (phrase?.[1] ?? phrase?.[2] ?? ""),
  );
  return thicknessMm !== undefined && thicknessMm >= THINNEST_BOARD_MM && thicknessMm <= THICKEST_BOARD_MM
    ? thicknessMm
    : undefined;
}

/** "1 oz outer, 0.5 oz inner" gives both. */
function copperIn(clause: string): { outer?: number; inner?: number } {
  const isWeight =
    /\d ?oz\b/i.test(clause) && (COPPER.test(clause) || INNER.test(clause) || /outer|external/i.test(clause));
  const isThickness =
    COPPER.test(clause) &&
    /thick|weight|foil|толщин|фольг|厚|dicke|stärke|(copper|kupfer|cobre) ?:|m copper/i.test(clause);
  if ((!isWeight && !isThickness) || /hole|barrel|wall|clearance|spacing|edge/i.test(clause)) return {};
  const parts = INNER.test(clause) ? clause.split(/, | and | \/ /) : [clause];
  const weightIn = (part: string): number | undefined => {
    const [, whole, divisor = "1"] = /(\d*[.,]?\d+)(?:\/(\d))? ?oz/i.exec(part.replace("½", "0.5")) ?? [];
    const [thicknessMm] = lengthsMmIn(part);
    const ounces = whole ? (parseMeasure(whole)?.value ?? 0) / Number(divisor) : thicknessMm && copperOz(thicknessMm);
    return ounces && ounces <= THICKEST_COPPER_OZ ? Math.round(ounces * 100) / 100 : undefined;
  };
  return {
    outer: parts
      .filter((part) => !INNER.test(part))
      .map(weightIn)
      .find(Boolean),
    inner: parts
      .filter((part) => INNER.test(part))
      .map(weightIn)
      .find(Boolean),
  };
}

function materialIn(clause: string): string | undefined {
  const named =
    /^\W*(?:(?:board|pcb|base) )?(?:material|laminate|материал|板材) ?[:：=,] ?([^,]{2,40})/i.exec(clause)?.[1] ??
    /\bfr-?4\b/i.exec(clause)?.[0];
  return named && /^fr-?4\b/i.test(named) ? "FR-4" : named?.trim();
}

/** The colour next to the word: "green mask, white silkscreen", or "Solder mask: dark blue". */
function colourOf(clause: string, subject: RegExp): string | undefined {
  const phrases = clause.replace(/(colou?r), /i, "$1 ").split(/, | and | with | on /);
  return phrases
    .map((phrase) => (subject.test(phrase) ? COLOUR.exec(phrase)?.[1]?.toLowerCase() : undefined))
    .find(Boolean);
}

function classIn(clause: string): Order["workmanshipClass"] {
  const named = /(?:\bipc|j-std).{0,40}?class:? ?(iii|ii|i|[123])\b/i.exec(clause)?.[1]?.toLowerCase();
  return ([1, 2, 3] as const).find((level) => named === String(level) || named === "i".repeat(level));
}

/** A clause that denies a treatment names an exception, and says nothing of the other vias. */
function viaTreatmentIn(clause: string): Order["viaTreatment"] {
  if (
    !/\bvias?\b|vippo/i.test(clause) ||
    /\b(no|not|non|don't|never|without|may|optional)\b/i.test(clause.replace(/non.?conductive/i, ""))
  )
    return undefined;
  if (/vippo|type (vii|7)\b|(fill|plugg).*(\bcap|plated over|over.?plated)/i.test(clause)) return "filled-and-capped";
  return /\b(all vias|vias)\b.{0,20}\bplugged\b/i.test(clause) ? "plugged" : undefined;
}
