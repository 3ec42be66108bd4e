import type { Check } from "@firstpass/checks";
import { text } from "@firstpass/text";
import type { RenderOptions } from "../options.ts";
import { GAP, partDefect, ruleFinding, type Sample, sampleBoard, sampleOf } from "./sample.ts";

/** A report, and options, with the given words in every field that an upload or a setting can fill. */
export function sampleFilledWith(words: string): Sample & { readonly options: RenderOptions } {
  const said = text("{words}", { words });
  const waivers = [{ rule: "test.waived", reason: words }];
  const order = { customer: words, bomNumber: words, material: words, maskColour: words, test: words, waivers };
  const marks = [{ kind: "label", at: { x: 10, y: 10 }, text: words } as const];
  const rules = [
    ruleFinding("test.text", "layout", {
      defects: [partDefect("A", words, words), { ...GAP, refs: [words], nets: [words], assumed: said, marks }],
      summary: said,
      limit: said,
      exhibits: [
        { kind: "table", title: said, columns: [said], rows: [[words]] },
        { kind: "notes", title: said, notes: [said] },
        { kind: "notes", title: said, notes: [said, said, said] },
        { kind: "drawing", title: said, marks },
      ],
    }),
    ruleFinding("test.waived", "bom", { defects: [partDefect("B", words, words)] }),
  ];
  const { report, scene } = sampleOf(rules, sampleBoard(order, words), {
    process: {
      summary: said,
      steps: [{ process: "reflow", side: "top", title: said, reason: said, refs: [words] }],
      test: [said],
    },
    tier: { needed: words, drivers: [{ rule: "test.text", tier: words, count: 1, cause: said, remedy: said }] },
  });
  const file = { path: words, basis: words, basisText: said };
  const gone = { ...(report.checks[0] as Check), rule: "test.waived" };
  return {
    scene,
    report: {
      ...report,
      ruleset: { ...report.ruleset, profile: words },
      files: [
        { ...file, role: "drill", unreadable: said },
        { ...file, role: "other", path: `notes/${words}` },
      ],
      notices: [{ topic: "files", text: said, path: words }],
    },
    options: {
      previous: { ...report, checks: [gone] },
      branding: { name: words, contact: words },
      job: { id: words, date: words, product: words, revision: words },
    },
  };
}
