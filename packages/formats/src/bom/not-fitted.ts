import { refKey } from "./bom.ts";
import { isUsualDesignator, parseDesignators } from "./designators.ts";

const VERB = "(?:populat|fit|install|mount|plac|stuff|load|assembl|solder)(?:e|ed|ted)?";

/** These mean "not fitted" wherever they stand. */
const PLAIN_WORDS = new RegExp(
  [
    `(?<![a-z\\d])(?:dn[pifm]|d\\.n\\.p|no[ _-]?pop|(?:do[ _-]?not|don'?t|not|non|no|un)[ _-]?${VERB}|depopulated?)(?![a-z\\d])`,
    "не ?(?:устанавлива|установлен|став|монтир|пая|запаива)\\p{L}*|не уст\\.?",
    "不贴|不貼|不焊|不装|不安装|不上件|空贴|未贴|未実装",
    "nicht best(?:ü|ue)ck\\p{L}*|unbest(?:ü|ue)ckt",
    "no (?:montar|montado|colocar|instalar|poblar|se monta)|sin montar|non mont[ée]|ne pas (?:monter|câbler)",
  ].join("|"),
  "iu",
);

/** These have other meanings too (normally closed, non-polar, nanofarad), so they count only where they stand apart. */
const SHORT_WORDS = "N\\.?[CFIMPU]\\.?|N/[CFIMP]|DNS|DNL|OPT|NOFIT|n\\.b\\.";
const SHORT_CELL = new RegExp(`^[(\\[]?(?:${SHORT_WORDS})[)\\]]?$`, "i");
const SHORT_IN_VALUE = /^(?:N[CFIM]|OPT)[/_(-]|[/(] ?N[CFIMP]\)?$|\d[\p{L}%]{1,3}[_ -]N[CIM]$|, ?OPT(?:$|[-,])/u;
const SHORT_WITH_LIST = new RegExp(`(?:^|[ ,;])(?:${SHORT_WORDS}) ?[(:]`);
const CONDITION = /\b(if|when|unless|for|only one|either|option(al)?|may|can)\b|если|только|wenn|falls|\bsi\b/i;
const SOLDERING_ADVICE =
  /\b(do not|don't) (place|mount|solder|install|load) (near|close|under|over|on|with|by|before|until|upside|in)\b/i;

const YES = /^(y|yes|true|1|x|\+|✓|✔|да|是|ja|j|s[ií]|oui)$/i;
const NO = /^(n|no|false|0|нет|否|nein|non)$/i;

export function yesOrNo(cell: string): boolean | undefined {
  if (YES.test(cell)) return true;
  return NO.test(cell) ? false : undefined;
}

export function mentionsNotFitted(words: string): boolean {
  return PLAIN_WORDS.test(words) && !SOLDERING_ADVICE.test(words);
}

/** The cell says "not fitted" and nothing else. */
export function isNotFittedMark(cell: string, allowShort: boolean): boolean {
  if (allowShort && SHORT_CELL.test(cell)) return true;
  return PLAIN_WORDS.test(cell) && !/[\p{L}\d]/u.test(cell.replace(PLAIN_WORDS, ""));
}

/** A value such as "10k DNP", "NC/0R" or "100nF(NC)". */
export function valueSaysNotFitted(value: string): boolean {
  return (
    mentionsNotFitted(value) ||
    SHORT_CELL.test(value) ||
    (SHORT_IN_VALUE.test(value) && !/\bNO ?\/ ?NC|SP[SD]T/i.test(value))
  );
}

/** Which of a line's designators a remark takes off the board: those that it names, or else all. */
export function unfittedByRemark(remark: string, refs: readonly string[]): readonly string[] {
  const isMarked = mentionsNotFitted(remark) || SHORT_CELL.test(remark) || SHORT_WITH_LIST.test(remark);
  if (!isMarked || CONDITION.test(remark)) return [];
  const clauses = remark.split(/[;.] /).filter((clause) => mentionsNotFitted(clause) || SHORT_WITH_LIST.test(clause));
  const named = namedIn(clauses.join(" "), refs);
  const namesOthers = clauses.some((clause) => clause.split(/[ ,():]+/).some(isUsualDesignator));
  return named.length > 0 || namesOthers ? named : refs;
}

/** Under a heading such as "DNP", any mark counts, and a list of designators counts for those. */
export function unfittedByMark(cell: string, refs: readonly string[]): readonly string[] {
  if (
    /^[-–—~ ]*$/.test(cell) ||
    yesOrNo(cell) === false ||
    /^(fit(ted)?|populated?|placed?|mount(ed)?|install(ed)?)$/i.test(cell)
  )
    return [];
  const named = namedIn(cell, refs);
  return named.length > 0 ? named : refs;
}

/** Takes marks and remarks out of a designator cell. "R1, R2 (DNP)" marks R2; "DNP: R1, R2" marks both. */
export function splitMarks(cell: string): { list: string; marked: string; remarks: string[] } {
  const marked: string[] = [];
  const remarks: string[] = [];
  const list = cell
    .normalize("NFKC")
    .replace(/([^\s,;(]{0,48}) ?\(([^()]{1,30})\)/g, (whole, ref: string, remark: string) => {
      if (isNotFittedMark(remark, true)) marked.push(ref);
      else if (ref !== "") remarks.push(whole);
      return ref === "" && !isNotFittedMark(remark, true) ? whole : ref;
    });
  const mark = PLAIN_WORDS.exec(list);
  if (!mark) return { list, marked: marked.join(","), remarks };
  const before = list.slice(0, mark.index);
  const after = list.slice(mark.index + mark[0].length).replace(/^[: -]+/, "");
  return { list: `${before} ${after}`.trim(), marked: [...marked, after || before].join(","), remarks };
}

function namedIn(words: string, refs: readonly string[]): string[] {
  const named = new Set(parseDesignators(words.replace(/[():]/g, " ")).map(refKey));
  return refs.filter((ref) => named.has(refKey(ref)));
}
