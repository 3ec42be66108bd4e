import { parseArgs } from "node:util";
import { ruleSetWith } from "@firstpass/analysis";
import { formatText } from "@firstpass/text";
import type { Command } from "./command.ts";
import { loadOwnRules } from "./own-rules.ts";

export const rulesCommand: Command = {
  usage: ["rules [--json] [--rules MODULE]"],
  summary: "Lists every rule: id, title, section and source.",
  async run(args) {
    const { values } = parseArgs({
      args: [...args],
      options: { json: { type: "boolean" }, rules: { type: "string", multiple: true } },
    });
    const rules = ruleSetWith(await loadOwnRules(values.rules ?? [])).rules.map((rule) => {
      return { id: rule.id, title: formatText(rule.title), section: rule.section, source: formatText(rule.source) };
    });
    if (values.json) {
      console.log(JSON.stringify(rules, undefined, 2));
      return 0;
    }
    const padded = (key: "id" | "title" | "section", value: string): string =>
      value.padEnd(Math.max(...rules.map((rule) => rule[key].length)));
    for (const { id, title, section, source } of rules) {
      console.log([padded("id", id), padded("title", title), padded("section", section), source].join("  "));
    }
    return 0;
  },
};
