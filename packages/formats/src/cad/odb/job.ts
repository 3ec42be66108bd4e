import type { Point } from "@firstpass/geometry";
import { plausibleMm } from "../../drawing-budget.ts";
import type { InputFile } from "../../input.ts";
import { WarningList } from "../../refusal.ts";
import { MM_PER_UNIT } from "../../units.ts";
import { eachLine, numberFrom } from "../records.ts";

/** A file of `KEY=value` lines and `NAME { … }` blocks of them. */
export interface Settings {
  readonly values: ReadonlyMap<string, string>;
  readonly blocks: readonly { readonly name: string; readonly values: ReadonlyMap<string, string> }[];
}

/** An ODB++ job's files. Names inside a job are case-insensitive. */
export class Job {
  readonly warnings = new WarningList();
  readonly root: string;
  /** For files that do not state their own unit. */
  readonly mmPerUnit: number;
  private readonly files: ReadonlyMap<string, InputFile>;

  constructor(root: string, members: readonly InputFile[]) {
    this.root = root;
    this.files = new Map(members.map((file) => [file.path.slice(root.length).toLowerCase(), file]));
    this.mmPerUnit = unitNamed(this.settings("misc/info").values.get("UNITS")) ?? MM_PER_UNIT.inch;
  }

  file(path: string): InputFile | undefined {
    return this.files.get(path.toLowerCase());
  }

  settings(path: string): Settings {
    const file = this.file(path);
    const top = new Map<string, string>();
    const blocks: Settings["blocks"][number][] = [];
    let values = top;
    if (!file) return { values, blocks };
    eachLine(file, (line) => {
      const equals = line.indexOf("=");
      if (equals > 0) values.set(line.slice(0, equals).trim().toUpperCase(), line.slice(equals + 1).trim());
      else if (line === "}") values = top;
      else if (line.endsWith("{")) {
        values = new Map();
        blocks.push({ name: line.slice(0, -1).trim().toUpperCase(), values });
      }
    });
    return { values: top, blocks };
  }

  /** Visits each record of a line-record file, having dealt with comments, units and attribute tables. */
  eachRecord(file: InputFile, visit: (record: LineRecord) => void, finish?: () => void): void {
    const record = new LineRecord(this.mmPerUnit);
    eachLine(file, (line) => record.load(line) && visit(record), finish);
  }
}

export function unitNamed(name: string | undefined): number | undefined {
  const upper = name?.trim().toUpperCase();
  if (upper === "MM") return MM_PER_UNIT.mm;
  return upper === "INCH" ? MM_PER_UNIT.inch : undefined;
}

/** The current record of a file; one object serves for all of them. */
export class LineRecord {
  line = "";
  fields: readonly string[] = [];
  mmPerUnit: number;
  private assignments = "";
  private readonly attributeNumbers = new Map<string, string>();

  constructor(mmPerUnit: number) {
    this.mmPerUnit = mmPerUnit;
  }

  /** False for a line that is no record. */
  load(line: string): boolean {
    const first = line[0];
    if (first === "#" || first === "&") return false;
    this.line = line;
    const semicolon = line.indexOf(";", first === "T" ? line.lastIndexOf("'") : 0);
    this.assignments = semicolon < 0 ? "" : line.slice(semicolon + 1);
    this.fields = (semicolon < 0 ? line : line.slice(0, semicolon).trimEnd()).split(/\s+/);
    if (first === "@") this.attributeNumbers.set(this.word(1), this.word(0).slice(1));
    else if (first === "U") this.mmPerUnit = unitNamed(line.replace(/^U(?:NITS)?[\s=]+/, "")) ?? this.mmPerUnit;
    return first !== "@" && first !== "U";
  }

  word(index: number): string {
    return this.fields[index] ?? "";
  }

  number(index: number): number {
    return numberFrom(this.fields[index]);
  }

  mm(index: number): number {
    return plausibleMm(this.number(index) * this.mmPerUnit);
  }

  point(index: number): Point {
    return { x: this.mm(index), y: this.mm(index + 1) };
  }

  /** The value of an attribute such as `.drill`; an empty string for one that is only set. */
  attribute(name: string): string | undefined {
    const number = this.assignments && this.attributeNumbers.get(name);
    if (!number) return undefined;
    for (const assignment of this.assignments.split(/[,; ]/)) {
      const [key, value = ""] = assignment.split("=");
      if (key === number) return value;
    }
    return undefined;
  }
}
