import { writeFile } from "node:fs/promises";
import { ruleDocs, ruleSetWith } from "@firstpass/analysis";
import { defaultProfile } from "@firstpass/checks";

await writeFile(new URL("../docs/rules.md", import.meta.url), ruleDocs(ruleSetWith().rules, defaultProfile()));
