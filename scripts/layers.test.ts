import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");

const CORE = [
  "text",
  "geometry",
  "formats",
  "parts",
  "board",
  "checks",
  "rules-design",
  "rules-assembly",
  "rules-bom",
  "rules-standards",
  "analysis",
];
const ORDER = [...CORE, "report", "jobs", "portal", "local", "cli"];

function importsOf(name: string) {
  return globSync(`packages/${name}/src/**/*.ts`, { cwd: ROOT })
    .filter((file) => !file.endsWith(".test.ts"))
    .flatMap((file) => {
      const specifiers = readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g);
      return [...specifiers].map(([, specifier = ""]) => ({ file, specifier }));
    });
}

test("every package has its place in the order", () => {
  expect(globSync("*", { cwd: join(ROOT, "packages") }).sort()).toEqual(ORDER.toSorted());
});

test.each(ORDER)("%s imports only packages that come before it, and declares them", (name) => {
  const declared = JSON.parse(readFileSync(join(ROOT, "packages", name, "package.json"), "utf8")).dependencies ?? {};
  const wrong = importsOf(name).filter(({ specifier }) => {
    const other = /^@firstpass\/([\w-]+)/.exec(specifier)?.[1];
    if (!other) return /\.\.\/[\w-]+\/src\//.test(specifier);
    return ORDER.indexOf(other) >= ORDER.indexOf(name) || !declared[`@firstpass/${other}`];
  });
  expect(wrong).toEqual([]);
});

test.each(CORE)("%s knows nothing of AWS, the disk or the network", (name) => {
  expect(importsOf(name).filter(({ specifier }) => /^(@aws|node:(fs|net|http|child_process))/.test(specifier))).toEqual(
    [],
  );
});
