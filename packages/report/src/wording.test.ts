import { globSync } from "node:fs";
import { expect, it } from "vitest";
import { templatePath } from "./assets.ts";
import { customerCopy } from "./customer-copy.ts";
import { brandingSchema } from "./options.ts";
import { readTemplateFile } from "./templates.ts";
import { sampleOf } from "./testing/sample.ts";
import { wordingFor, wordReport } from "./wording.ts";

it("words report.json in another language and unit, and leaves its figures in mm", () => {
  const translations = {
    "The gap is {valueMm}; the limit is {limitMm}.": "Зазор {valueMm}",
    "All is well.": "Норма",
    mil: "мил",
  };
  const [gap, clean] = wordReport(sampleOf().report, { language: "ru", unit: "mil", translations }).checks;
  expect(gap?.findings[0]).toMatchObject({ message: "Зазор 3,1 мил", valueMm: 0.08 });
  expect(clean?.reason).toBe("Норма");
});

it("names the languages there are when asked for another", () => {
  expect(wordingFor("ru").translations.mm).toBe("мм");
  expect(() => wordingFor("../../package")).toThrow("use en or ru");
});

it("has no words in its templates, where they would escape translation", () => {
  const names = globSync(["*.hbs", "partials/*.hbs", "email/*.hbs"], { cwd: templatePath() });
  const wordsIn = (name: string): string[] =>
    readTemplateFile(name)
      .replace(/\{\{[^}]*\}\}/g, "")
      .replace(/<style>.*?<\/style>|<[^>]*>/gs, "")
      .match(/\p{L}+/gu) ?? [];
  expect(names.length).toBeGreaterThan(20);
  expect(names.flatMap(wordsIn)).toEqual([]);
});

it("takes the X items out of the customer's copy, and counts again", () => {
  const copy = customerCopy(sampleOf().report);
  expect(copy.checks.map(({ rule, count }) => `${rule} ${count}`)).toEqual([
    "test.gap 1",
    "test.clean 0",
    "test.part 1",
    "test.minor 1",
  ]);
  expect(JSON.stringify(copy)).not.toMatch(/"X|Tooling|Consignment/);
});

it.each([{ colour: "red;}" }, { logo: "https://example.com/logo.png" }, { name: " " }, { color: "#112233" }])(
  "refuses the branding %j",
  (branding) => expect(brandingSchema.safeParse(branding).success).toBe(false),
);
