import type { Order } from "./order.ts";

export type StandardId =
  | "j-std-001"
  | "iec-61191"
  | "iec-61191-annex-a"
  | "gost-23751"
  | "gost-10317"
  | "gost-2.417"
  | "ost-34-28-451"
  | "iec-62326-20";

type ClassKey = "workmanshipClass" | "accuracyClass" | "densityClass";

/** What a name in an order's `standards` means. */
export interface NamedStandard {
  readonly ids: readonly StandardId[];
  /** The class that the name gives, as the order would state it. */
  readonly implies: Pick<Order, ClassKey>;
  /** The name asks for an edition other than the one that the rules follow. */
  readonly isOtherEdition: boolean;
}

interface Family {
  /** Matches the start of a name that has been through `plain`. */
  readonly name: RegExp;
  readonly ids: readonly StandardId[];
  readonly edition?: RegExp;
  readonly classKey?: ClassKey;
}

/** GOST 23751 takes its sizes and holes from GOST 10317, and RD 50-708 is its design manual. */
const GOST: readonly StandardId[] = ["gost-23751", "gost-10317", "gost-2.417"];

const FAMILIES: readonly Family[] = [
  {
    name: /^(ipc )?(eia )?j ?std ?0*1|^(ipc ?)?(a ?)?610|^ipc(?= class|$)/,
    ids: ["j-std-001"],
    edition: /^(d|2005|d 2005)$/,
    classKey: "workmanshipClass",
  },
  {
    name: /^(gost r )?(iec|en) ?61191( [123])? annex a/,
    ids: ["iec-61191", "iec-61191-annex-a"],
    classKey: "workmanshipClass",
  },
  {
    name: /^(gost r )?(iec|en) ?61191( [123](?!\d))?/,
    ids: ["iec-61191"],
    edition: /^201[79]$/,
    classKey: "workmanshipClass",
  },
  { name: /^(gost r )?(iec|en) ?62326 20|^led$/, ids: ["iec-62326-20"], edition: /^201[69]$/ },
  { name: /^gost ?10317/, ids: ["gost-10317"], edition: /^(19)?79$/ },
  { name: /^gost ?2 417/, ids: ["gost-2.417"], edition: /^(19)?91$/ },
  { name: /^gost ?23751|^gost(?= class|$)/, ids: GOST, edition: /^(19)?86$/, classKey: "accuracyClass" },
  { name: /^rd ?50 708/, ids: GOST, edition: /^(19)?91$/, classKey: "accuracyClass" },
  { name: /^ost ?34 28 451|^ost(?= class)/, ids: ["ost-34-28-451"], edition: /^(19)?78$/, classKey: "densityClass" },
];

const HIGHEST_CLASS: Readonly<Record<ClassKey, number>> = { workmanshipClass: 3, accuracyClass: 5, densityClass: 2 };
const CLASS_NUMBERS: Readonly<Record<string, number>> = { i: 1, ii: 2, iii: 3, a: 1, b: 2, c: 3 };
const CLASS_PHRASE = /\bclass ?(\d|i{1,3}|[abc])\b|\b(\d) class$/;
const EDITION = /^([a-z]|\d\d|\d{4}|[a-z] \d{4})?$/;
const LATIN_WORDS: Readonly<Record<string, string>> = {
  гост: "gost",
  ост: "ost",
  рд: "rd",
  мэк: "iec",
  р: "r",
  класс: "class",
  кл: "class",
  уровень: "class",
  level: "class",
  точности: "",
  accuracy: "",
  й: "",
  rev: "",
};

/** Reads a standard's name as customers write it: "IPC-A-610 class 3", "ГОСТ 23751-86", "gost-3", "led". */
export function readStandard(written: string): NamedStandard | undefined {
  const name = plain(written);
  const family = FAMILIES.find((each) => each.name.test(name));
  if (!family) return undefined;
  const rest = name.replace(family.name, "");
  const [, after, before] = CLASS_PHRASE.exec(rest) ?? [];
  const edition = rest.replace(CLASS_PHRASE, "").trim();
  if (/^\d/.test(rest) || !EDITION.test(edition)) return undefined;
  const named = { ids: family.ids, isOtherEdition: edition !== "" && !family.edition?.test(edition) };
  const level = after ?? before;
  if (level === undefined) return { ...named, implies: {} };
  const number = CLASS_NUMBERS[level] ?? Number(level);
  const { classKey } = family;
  return classKey && number >= 1 && number <= HIGHEST_CLASS[classKey]
    ? { ...named, implies: { [classKey]: number } }
    : undefined;
}

/** Lower-case Latin words and numbers, a space apart. A profile's name, such as gost-3, gives a class. */
function plain(written: string): string {
  return written
    .toLowerCase()
    .replace(/\p{L}+/gu, (word) => (Object.hasOwn(LATIN_WORDS, word) ? ` ${LATIN_WORDS[word]} ` : word))
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()
    .replace(/^(g?ost) ?(\d)$/, "$1 class $2");
}
