import { describe, expect, test } from "vitest";
import { allMessages, languages, missingFrom, pruned, translationsOf } from "./messages.ts";

const VALUE = /\{(\w+)\}/g;
const PLURAL_CHOICE = /\{(\w+)((?:\|[^|{}]*)+)\}/g;
/** Enough whole numbers to meet every plural form that a count can take. */
const COUNTS = Array.from({ length: 200 }, (_, count) => count);
const messages = allMessages();

function namesIn(template: string, placeholder: RegExp): string[] {
  return [...new Set([...template.matchAll(placeholder)].map(([, name = ""]) => name))].sort();
}

test("finds the messages of the rules, the report and the service", () => {
  const packages = messages.map(({ file }) => file.split(/[\\/]/)[1]);
  expect(packages).toEqual(expect.arrayContaining(["rules-design", "rules-standards", "report", "jobs"]));
  expect(languages()).toContain("ru");
});

test("pruning drops stale and blank entries, and sorts the rest", () => {
  const source = ["Top", "Bottom", "Edge"].map((template) => ({ template, file: "names.ts" }));
  const translations = pruned({ Top: "Верх", Gone: "Нет", Edge: "", Bottom: "Низ" }, source);
  expect(Object.keys(translations)).toEqual(["Bottom", "Top"]);
  expect(missingFrom(translations, source)).toEqual(["Edge"]);
});

describe.each(languages())("templates/locales/%s.json", (language) => {
  const translations = translationsOf(language);
  const entries = Object.entries(translations);

  test(`has every message (list the missing: node scripts/messages.ts ${language})`, () => {
    expect(missingFrom(translations, messages)).toEqual([]);
  });

  test(`is sorted, with no stale message (mend: node scripts/messages.ts ${language} --prune)`, () => {
    expect(Object.keys(translations)).toEqual(Object.keys(pruned(translations, messages)));
  });

  test("shows the same values as the English", () => {
    const differing = entries.filter(([english, local]) => `${namesIn(english, VALUE)}` !== `${namesIn(local, VALUE)}`);
    expect(differing).toEqual([]);
  });

  test("chooses plurals only by values that the message has", () => {
    const unknown = entries.filter(([english, local]) => {
      const known = [...namesIn(english, VALUE), ...namesIn(english, PLURAL_CHOICE)];
      return namesIn(local, PLURAL_CHOICE).some((name) => !known.includes(name));
    });
    expect(unknown).toEqual([]);
  });

  test("gives every plural form of a count", () => {
    const rules = new Intl.PluralRules(language);
    const formCount = new Set(COUNTS.map((count) => rules.select(count))).size;
    const short = entries.filter(([, local]) =>
      [...local.matchAll(PLURAL_CHOICE)].some(([, , forms = ""]) => forms.slice(1).split("|").length < formCount),
    );
    expect(short).toEqual([]);
  });

  test("has no broken placeholder", () => {
    const broken = entries.filter(([, local]) => /[{}]/.test(local.replace(VALUE, "").replace(PLURAL_CHOICE, "")));
    expect(broken).toEqual([]);
  });
});
