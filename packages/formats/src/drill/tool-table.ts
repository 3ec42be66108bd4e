import { text } from "@firstpass/text";
import { plausibleMm } from "../drawing-budget.ts";
import { attributeInComment } from "../gerber/attributes.ts";
import { Refusal } from "../refusal.ts";
import { MM_PER_UNIT } from "../units.ts";
import type { DrillHit, DrillTool } from "./drill-data.ts";

const PURPOSES: Readonly<Record<string, DrillHit["purpose"]>> = {
  viadrill: "via",
  componentdrill: "component",
  mechanicaldrill: "mechanical",
  castellateddrill: "castellated",
  backdrill: "back-drill",
};

const HOLE_SIZE_COMMENT = /^(?:T(\d+)\s+)?Holesize\s+(\d+)\.?\s*=\s*(\d*\.?\d+)(.*)/i;

/** What a drill file's words say of plating; nothing if they do not mention it. */
export function platingIn(words: string): boolean | undefined {
  if (/non[-_ ]?plated|unplated|\bNPTH\b/i.test(words)) return false;
  return /\bplated\b|\bPTH\b/i.test(words) ? true : undefined;
}

/** A drill file's tools, from its commands, its comments and the side files, in that order of trust. */
export class ToolTable {
  span: readonly [number, number] | undefined;
  private readonly defined = new Map<number, DrillTool>();
  private readonly commented = new Map<number, DrillTool>();
  private readonly hinted: ReadonlyMap<number, DrillTool>;
  private filePlated: boolean | undefined;
  /** From a `TYPE=` comment, which holds for the tools defined or selected after it. */
  private sectionPlated: boolean | undefined;
  private attributed: Omit<DrillTool, "diameterMm"> = {};

  constructor(hinted: ReadonlyMap<number, DrillTool> = new Map()) {
    this.hinted = hinted;
  }

  readComment(comment: string, mmPerUnit: number): void {
    const attribute = attributeInComment(comment);
    const [, tool, position, size, rest = ""] = HOLE_SIZE_COMMENT.exec(comment) ?? [];
    if (attribute) this.readAttribute(attribute);
    else if (size) {
      const unit = /\bmils?\b/i.test(rest) ? MM_PER_UNIT.mil : /\bmm\b/i.test(rest) ? MM_PER_UNIT.mm : mmPerUnit;
      this.commented.set(Number(tool ?? position), { diameterMm: Number(size) * unit, plated: platingIn(rest) });
    } else if (/^TYPE\s*=/i.test(comment)) this.sectionPlated = platingIn(comment);
    else if (/^Contents\s*:/i.test(comment)) this.filePlated = platingIn(comment);
  }

  /** A section that is still open at the end of the header says nothing of the tools selected later. */
  endHeader(): void {
    if (this.defined.size > 0) this.sectionPlated = undefined;
  }

  define(number: number, diameterMm: number): void {
    const { plated = this.sectionPlated, purpose } = this.attributed;
    this.defined.set(number, { diameterMm, plated, purpose });
  }

  has(number: number): boolean {
    return this.defined.has(number) || this.commented.has(number) || this.hinted.has(number);
  }

  /** The tool that a file without tool commands takes up after `number`. */
  after(number: number): number {
    const listed = [this.defined, this.commented, this.hinted].find((tools) => tools.size > 0);
    const numbers = [...(listed?.keys() ?? [])];
    return numbers[numbers.indexOf(number) + 1] ?? number + 1;
  }

  get(number: number): DrillTool {
    const [defined, commented, hinted] = [this.defined, this.commented, this.hinted].map((tools) => tools.get(number));
    const diameterMm = defined?.diameterMm || commented?.diameterMm || hinted?.diameterMm || defined?.diameterMm;
    if (diameterMm === undefined) {
      throw new Refusal(
        text("Tool {tool} has no size. Export the drill file with its tool table, or add the tool list.", {
          tool: `T${number}`,
        }),
      );
    }
    // A side file may describe another drill file's tool of the same number.
    const sameTool = hinted && Math.abs(hinted.diameterMm - diameterMm) < SAME_TOOL_MM;
    const stated = defined?.plated ?? commented?.plated ?? this.sectionPlated ?? this.filePlated;
    const plated = stated ?? (sameTool ? hinted.plated : undefined);
    return { diameterMm: plausibleMm(diameterMm), plated, purpose: defined?.purpose };
  }

  private readAttribute(attribute: string): void {
    const [name = "", ...fields] = attribute.split(",").map((field) => field.trim());
    if (name === "TF.FileFunction") {
      this.filePlated = platingIn(fields[0] ?? "");
      const [from, to] = [Number(fields[1]), Number(fields[2])];
      if (from >= 1 && to >= 1) this.span = [Math.min(from, to), Math.max(from, to)];
    } else if (name === "TA.AperFunction") {
      const purpose = fields.map((field) => field.toLowerCase()).find((field) => Object.hasOwn(PURPOSES, field));
      this.attributed = { plated: platingIn(fields[0] ?? ""), purpose: PURPOSES[purpose ?? ""] };
    } else if (name.startsWith("TD")) this.attributed = {};
  }
}

/** Reports round their sizes to a tenth of a millimetre. */
const SAME_TOOL_MM = 0.06;
