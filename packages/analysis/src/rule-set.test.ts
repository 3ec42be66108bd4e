import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  BUILT_IN_PROFILE_NAMES,
  builtInProfile,
  defaultProfile,
  firstUnsetSetting,
  type Profile,
  parseProfile,
  profileDocumentSchema,
} from "@firstpass/checks";
import { expect, test } from "vitest";
import { ruleDocs, ruleSetWith } from "./index.ts";

const ROOT = join(import.meta.dirname, "../../..");
const { rules } = ruleSetWith();

test("docs/rules.md is up to date (run `npm run docs`)", () => {
  expect(readFileSync(join(ROOT, "docs/rules.md"), "utf8")).toBe(ruleDocs(rules, defaultProfile()));
});

test("every rule has a file and a test named for its id, and no such file is left out of the rule set", () => {
  const paths = globSync("packages/rules-*/src/**/*.*.ts", { cwd: ROOT });
  const ruleFiles = paths.filter((path) => !path.endsWith(".test.ts"));
  expect(ruleFiles.map((path) => basename(path, ".ts")).sort()).toEqual(rules.map(({ id }) => id).sort());
  expect(ruleFiles.filter((path) => !paths.includes(path.replace(/\.ts$/, ".test.ts")))).toEqual([]);
  expect(
    ruleFiles.filter((path) => !readFileSync(join(ROOT, path), "utf8").includes(`"${basename(path, ".ts")}"`)),
  ).toEqual([]);
});

test.each(BUILT_IN_PROFILE_NAMES)("the %s profile sets everything that the rules read, and nothing else", (name) => {
  const profile = builtInProfile(name) as Profile;
  expect(firstUnsetSetting(profile, rules)).toBeUndefined();
  expect(profileDocumentSchema(rules).safeParse(profile).error?.issues).toBeUndefined();
});

test.each(["jlcpcb", "pcbway", "oshpark"])("a board house's figures are dated: %s", (name) => {
  expect(builtInProfile(name)?.dated).toMatch(/^\d{4}-\d\d$/);
});

test("the profile shown in docs/profiles.md is valid", async () => {
  const [, example = ""] = /```yaml\n([^`]*)```/.exec(readFileSync(join(ROOT, "docs/profiles.md"), "utf8")) ?? [];
  const profile = await parseProfile({ path: "acme.yaml", bytes: new TextEncoder().encode(example) }, rules);
  expect(profile.rules["mask.small-chip"]?.enabled).toBe(false);
});
