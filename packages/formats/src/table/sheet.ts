/** Cells as trimmed text. Empty rows are kept, so a row's number is its index plus one. */
export interface Sheet {
  /** A workbook's tab. */
  readonly name?: string;
  readonly rows: readonly (readonly string[])[];
  /** False for a workbook, whose cells cannot have been split by a stray comma. */
  readonly isText: boolean;
}

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly string[];
}

export const MOST_COLUMNS = 256;

// No real cell comes near this, and it bounds the work that any pattern does on one.
const LONGEST_CELL = 32_767;

/** Also undoes the two ways of keeping 0402 from becoming a number: ="0402" and '0402. */
export function cleanCell(cell: string): string {
  return cell
    .slice(0, LONGEST_CELL)
    .replace(/[\u200b\ufeff\u00ad]/g, "")
    .replace(/\p{Cc}\[[\d;]{1,12}m/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/^="(.*)"$|^'(\d+)$/, "$1$2");
}

/** The rows that hold anything. */
export function filledRows(sheet: Sheet): Row[] {
  return sheet.rows.map((cells, index) => ({ number: index + 1, cells })).filter(({ cells }) => cells.some(Boolean));
}

export function cellAt(row: Row, column: number | undefined): string {
  return column === undefined ? "" : (row.cells[column] ?? "");
}

/** The cells of a column that hold anything. */
export function columnOf(rows: readonly Row[], column: number | undefined): string[] {
  return rows.map((row) => cellAt(row, column)).filter(Boolean);
}

/** From 0 to 1; 0 of no items. */
export function shareOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** The first item with the highest score. */
export function bestOf<T>(items: readonly T[], scoreOf: (item: T) => number): T | undefined {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(scores.reduce((best, score) => Math.max(best, score), -Infinity))];
}
