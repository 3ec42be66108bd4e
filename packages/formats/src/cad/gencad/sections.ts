import { circle, type Path, type Point, type Shape } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { DrawingBudget, plausibleMm } from "../../drawing-budget.ts";
import { fillContour } from "../../gerber/contour.ts";
import { expose } from "../../gerber/exposure.ts";
import type { InputFile } from "../../input.ts";
import { cutShort, Refusal } from "../../refusal.ts";
import { MM_PER_UNIT } from "../../units.ts";
import { appendArc, chainEdges, closedPath } from "../outlines.ts";
import { eachLine, numberFrom, unknownUnit } from "../records.ts";

export interface Row {
  readonly keyword: string;
  /** Without their quotes. */
  readonly fields: readonly string[];
  readonly line: number;
}

/** A row that names something, and the rows that describe it. */
export interface Group {
  readonly name: string;
  readonly head: Row;
  readonly rows: Row[];
}

const FIXED_UNITS = new Map([
  ["INCH", MM_PER_UNIT.inch],
  ["THOU", MM_PER_UNIT.mil],
  ["MIL", MM_PER_UNIT.mil],
  ["MM", MM_PER_UNIT.mm],
  ["MM100", 0.01],
]);
/** Each is followed by the number of steps in an inch, a centimetre or a millimetre. */
const USER_UNITS = new Map([
  ["USER", MM_PER_UNIT.inch],
  ["USERM", 10],
  ["USERCM", 10],
  ["USERMM", 1],
]);

/** A GenCAD file's rows by section, and the numbers and figures in them. */
export class Sections {
  readonly budget = new DrawingBudget();
  /** Of the row read last, to locate a refusal. */
  line: number | undefined;
  private readonly sections = new Map<string, Row[]>();
  private mmPerUnit: number | undefined;

  constructor(file: InputFile) {
    let open: Row[] | undefined;
    const visit = (written: string, line: number): void => {
      const [first = "", ...fields] = (written.match(/"[^"]*"|\S+/g) ?? []).map((field) => field.replace(/^"|"$/g, ""));
      const keyword = first.toUpperCase();
      if (keyword.startsWith("$END")) open = undefined;
      else if (keyword.startsWith("$")) {
        open = this.rows(keyword.slice(1));
        this.sections.set(keyword.slice(1), open);
      } else if (keyword === "UNITS") this.mmPerUnit = unitOf(fields);
      else open?.push({ keyword, fields, line });
    };
    eachLine(file, visit, () => {
      if (open) throw cutShort();
    });
  }

  rows(section: string): Row[] {
    return this.sections.get(section) ?? [];
  }

  groups(section: string, keyword: string): Group[] {
    const groups: Group[] = [];
    for (const row of this.rows(section)) {
      if (row.keyword === keyword) groups.push({ name: row.fields[0] ?? "", head: row, rows: [] });
      else groups.at(-1)?.rows.push(row);
    }
    return groups;
  }

  named(section: string, keyword: string): Map<string, Group> {
    return new Map(this.groups(section, keyword).map((group) => [group.name, group]));
  }

  number(row: Row | undefined, index: number): number {
    if (!row) return 0;
    this.line = row.line;
    return numberFrom(row.fields[index]);
  }

  mm(row: Row | undefined, index: number): number {
    if (!this.mmPerUnit) throw new Refusal(text("The file does not state its unit."));
    return plausibleMm(this.number(row, index) * this.mmPerUnit);
  }

  point(row: Row | undefined, index: number): Point {
    return { x: this.mm(row, index), y: this.mm(row, index + 1) };
  }

  /** The line that a LINE, ARC, CIRCLE or RECTANGLE row draws; nothing for any other row. */
  edge(row: Row): Path | undefined {
    if (!["LINE", "ARC", "CIRCLE", "RECTANGLE"].includes(row.keyword)) return undefined;
    const { x, y } = this.point(row, 0);
    if (row.keyword === "CIRCLE") {
      const start = { x: x + this.mm(row, 2), y };
      return this.arc(start, start, { x, y });
    }
    const second = this.point(row, 2);
    if (row.keyword === "ARC") return this.arc({ x, y }, second, this.point(row, 4));
    if (row.keyword === "LINE") return [x, y, second.x, second.y];
    return closedPath([x, y, x + second.x, y, x + second.x, y + second.y, x, y + second.y]);
  }

  edges(rows: readonly Row[]): Path[] {
    return rows.map((row) => this.edge(row)).filter((edge) => edge !== undefined);
  }

  /** The shape that the rows' figures enclose. */
  filled(rows: readonly Row[]): Shape | undefined {
    const discs = rows
      .filter((row) => row.keyword === "CIRCLE")
      .map((row) => circle(this.point(row, 0), 2 * Math.abs(this.mm(row, 2))));
    const outlines = chainEdges(this.edges(rows.filter((row) => row.keyword !== "CIRCLE")));
    return expose([...discs, ...outlines.flatMap((outline) => fillContour(outline) ?? [])].map((shape) => ({ shape })));
  }

  /** GenCAD's arcs all run anticlockwise. */
  private arc(start: Point, end: Point, centre: Point): Path {
    const path = [start.x, start.y];
    appendArc(path, end, centre, false, this.budget);
    return path;
  }
}

export function rowOf(rows: readonly Row[] | undefined, keyword: string): Row | undefined {
  return rows?.find((row) => row.keyword === keyword);
}

function unitOf([name = "", steps]: readonly string[]): number {
  const perStep = USER_UNITS.get(name.toUpperCase());
  const mmPerUnit = perStep ? perStep / numberFrom(steps) : FIXED_UNITS.get(name.toUpperCase());
  if (!mmPerUnit || mmPerUnit < 0) throw unknownUnit(name);
  return mmPerUnit;
}
