import { type Text, type TextValue, text } from "@firstpass/text";

const MOST_LISTED_IN_A_SENTENCE = 12;
const LONGEST_VALUE = 200;

/** On one line, with no control characters. */
export function shortened(words: string, mostCharacters: number = LONGEST_VALUE): string {
  const characters = [...words.replace(/[\p{Cc}\s]+/gu, " ").trim()];
  return characters.length <= mostCharacters
    ? characters.join("")
    : `${characters.slice(0, mostCharacters - 1).join("")}…`;
}

/** The first few, then how many more there are. */
export function listOf(items: readonly (string | Text)[], most: number): Text {
  const shown = items.slice(0, most).map((item) => (typeof item === "string" ? shortened(item) : abridged(item)));
  if (items.length <= most) return text("{items}", { items: shown });
  return text("{items} and {count} more", { items: shown, count: items.length - most });
}

/** The sentence with its long lists and values cut short: what an upload holds must not decide the page count. */
export function abridged(sentence: Text, mostListed: number = MOST_LISTED_IN_A_SENTENCE): Text {
  const cut = (value: TextValue): TextValue => {
    if (typeof value === "number") return value;
    if (typeof value === "string") return shortened(value);
    return "template" in value ? abridged(value, mostListed) : listOf(value, mostListed);
  };
  const values = Object.entries(sentence.values ?? {}).map(([name, value]) => [name, cut(value)]);
  return { template: sentence.template, values: Object.fromEntries(values) };
}

/** The first `most` of the rows, and a line about the rest if there are any. */
export function firstOf<Row>(rows: readonly Row[], most: number): { rows: readonly Row[]; rest?: Text } {
  const count = rows.length - most;
  const rest = count > 0 ? text("{count} more {count|is|are} in the attached files.", { count }) : undefined;
  return { rows: rows.slice(0, most), rest };
}
