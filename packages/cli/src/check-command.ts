import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { analyze } from "@firstpass/analysis";
import type { Command } from "./command.ts";
import { readInputs } from "./read-inputs.ts";
import { summaryOf } from "./terminal.ts";

export const checkCommand: Command = {
  usage: ["check <file|folder>... [--out DIR] [--format json]"],
  summary: "Reviews a package and writes its report.",
  async run(args) {
    const { values, positionals } = parseArgs({
      args: [...args],
      allowPositionals: true,
      options: { out: { type: "string", default: "firstpass-report" }, format: { type: "string" } },
    });
    const { report } = await analyze(await readInputs(positionals));
    await mkdir(values.out, { recursive: true });
    await writeFile(join(values.out, "report.json"), JSON.stringify(report));
    console.log(summaryOf(report, [join(values.out, "report.json")]));
    return 0;
  },
};
