/** Letters and a number, as in R12, LED3, U1A or C101_2. Leaves out package names such as C0402. */
const USUAL = /^(?![a-z]+0\d{3})[a-z$_]{1,8}\d{1,5}(?:[a-z]|[._]\w{1,6})?$/i;
const RANGE = /^(.*?\D)(\d{1,6})(?:-|\.{2,3}|~)(.*?)(\d{1,6})$/;
const LONGEST_DESIGNATOR = 48;
const LONGEST_RANGE = 5000;
const CYRILLIC_TWINS = "АВСЕНКМОРТХУ";
const LATIN_TWINS = "ABCEHKMOPTXY";

export function isUsualDesignator(word: string): boolean {
  return USUAL.test(word);
}

/** Whether a cell holds usual designators, or ranges of them, and nothing else. */
export function isDesignatorList(cell: string): boolean {
  const words = wordsOf(cell);
  return (
    words.length > 0 && words.every((word) => isUsualDesignator(word) || isUsualDesignator(rangeOf(word)?.first ?? ""))
  );
}

/**
 * The designators in a cell, ranges expanded. Where a cell can be read in two ways, the reading that agrees with the
 * line's quantity wins: "J1-2" may be one connector, and "USB HOST" one name.
 */
export function parseDesignators(cell: string, quantity?: number): string[] {
  const words = wordsOf(cell);
  const expanded = withPrefixes(words).flatMap(expand);
  if (quantity === undefined || expanded.length === quantity) return expanded;
  if (words.length === quantity && words.every((word) => !rangeOf(word)?.repeatsPrefix)) return words;
  const phrases = cell
    .split(/[,;]/)
    .map((phrase) => phrase.trim())
    .filter(Boolean);
  const areNames = phrases.every((phrase) => !phrase.includes(" ") || !wordsOf(phrase).some(isDesignatorList));
  return phrases.length === quantity && areNames && expanded.length > quantity && !words.some(rangeOf)
    ? phrases
    : expanded;
}

/** Words of a sentence, as against names such as GND or RESET. */
export function isSentence(cell: string): boolean {
  return /(^|[ ,])\p{L}{2,} \p{L}+ \p{L}{2,}|:$|: /u.test(cell);
}

/** A Russian keyboard gives С1 where the board has C1. */
export function latinised(ref: string): string {
  if (!/^[АВСЕНКМОРТХУA-Z]+\d/.test(ref)) return ref;
  return ref.replace(/[АВСЕНКМОРТХУ]/g, (letter) => LATIN_TWINS.charAt(CYRILLIC_TWINS.indexOf(letter)));
}

function wordsOf(cell: string): string[] {
  return cell
    .normalize("NFKC")
    .replace(/[‐-―−]|--/g, "-")
    .replace(/\b([a-z]{1,4})\[(\d+)(?:-|:|\.\.)(\d+)\]/gi, "$1$2-$3")
    .replace(/\b([a-z]{1,4})(\d+):(?=\1\d+\b)/gi, "$1$2-")
    .replace(/(?<=\d) ?(-|\.{2,3}|~| to | thru | bis ) ?(?=\p{L}*\d)/giu, (_, mark: string) =>
      mark.length > 1 && mark[0] === " " ? "-" : mark,
    )
    .replace(/(?<=\d)[/.+&] ?(?=[a-z]{1,4}\d+\b)(?<!\.\.)/gi, ",")
    .split(/[\s,;、|]+/)
    .filter((word) => word.length <= LONGEST_DESIGNATOR)
    .map((word) => latinised(word.replace(/^["'[(]+|["'\])]+$|(?<=\d)[.*]$/g, "")))
    .filter((word) => /[\p{L}\d]/u.test(word) && !/^(and|n\/a|none|tbd|и|und)$/i.test(word));
}

/** In "R1, 2, 5-7" the numbers take the letters before them. */
function withPrefixes(words: readonly string[]): string[] {
  let prefix = "";
  return words.map((word) => {
    if (/^\d+((-|\.{2,3}|~)\d+)?$/.test(word)) return prefix + word;
    prefix = /^([a-z]+)\d+(?:[-.~]+[a-z]*\d+)?$/i.exec(word)?.[1] ?? "";
    return word;
  });
}

interface Range {
  readonly first: string;
  readonly prefix: string;
  readonly from: number;
  readonly to: number;
  readonly digits: number;
  readonly repeatsPrefix: boolean;
}

function rangeOf(word: string): Range | undefined {
  const [, prefix = "", from = "", secondPrefix = "", to = ""] = RANGE.exec(word) ?? [];
  if (prefix === "" || (secondPrefix !== "" && secondPrefix.toUpperCase() !== prefix.toUpperCase())) return undefined;
  const steps = Number(to) - Number(from);
  if (steps <= 0 || steps > LONGEST_RANGE) return undefined;
  return {
    first: prefix + from,
    prefix,
    from: Number(from),
    to: Number(to),
    digits: from.length,
    repeatsPrefix: secondPrefix !== "",
  };
}

function expand(word: string): string[] {
  const range = rangeOf(word);
  if (!range) return [word];
  const { prefix, from, to, digits } = range;
  return Array.from({ length: to - from + 1 }, (_, step) => prefix + String(from + step).padStart(digits, "0"));
}
