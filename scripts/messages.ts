import { existsSync, globSync, readFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const TEXT_CALL = /(?<![\w.])text\(\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s)])/g;
const IMPORTS_TEXT = /import \{[^}]*\btext\b[^}]*\} from "@firstpass\/text"/;
const UNITS = ["mm", "mil"];

export interface Message {
  readonly template: string;
  readonly file: string;
}

/** Every English template in the source, once each. Throws on a `text()` call whose template is not a literal. */
export function allMessages(): Message[] {
  const files = globSync(["packages/*/src/**/*.ts", "functions/**/*.ts"], { cwd: ROOT })
    .filter((file) => !/\.test\.ts$|[\\/]testing[\\/]|^packages[\\/]text[\\/]/.test(file))
    .sort();
  const messages = new Map<string, Message>(UNITS.map((template) => [template, { template, file: "units" }]));
  for (const file of files) {
    const source = readFileSync(join(ROOT, file), "utf8");
    if (!IMPORTS_TEXT.test(source)) continue;
    for (const [, literal = ""] of source.matchAll(TEXT_CALL)) {
      if (literal.length < 2) throw new Error(`${file}: the template of a text() call must be a string literal`);
      const template: string = JSON.parse(literal.startsWith("'") ? asJson(literal) : literal);
      if (!messages.has(template)) messages.set(template, { template, file });
    }
  }
  return [...messages.values()];
}

export function translationsOf(language: string): Record<string, string> {
  const file = join(ROOT, "templates/locales", `${language}.json`);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

function asJson(singleQuoted: string): string {
  return `"${singleQuoted.slice(1, -1).replaceAll("\\'", "'").replaceAll('"', '\\"')}"`;
}

if (import.meta.main) {
  const translations = translationsOf(process.argv[2] ?? "");
  const missing = allMessages().filter(({ template }) => !Object.hasOwn(translations, template));
  console.log(JSON.stringify(Object.fromEntries(missing.map(({ template }) => [template, ""])), undefined, 2));
}
