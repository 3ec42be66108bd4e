import { type Span, wordsOf } from "./aligned-text.ts";
import { bestOf, cleanCell } from "./sheet.ts";

/** A line of a page. Places are in points, y down. */
export interface Line {
  readonly y: number;
  readonly height: number;
  readonly spans: Span[];
}

/** Between each two headings, the rightmost place that the least text crosses. */
export function columnCuts(headings: readonly Span[], body: readonly Line[]): number[] {
  const spans = body.flatMap((line) => line.spans);
  const crossings = (place: number): number => spans.filter((span) => span.start < place && place < span.end).length;
  return headings.slice(1).map((heading, index) => {
    const first = headings[index]?.end ?? 0;
    const starts = spans.map((span) => span.start).filter((start) => start > first && start < heading.start);
    const places = [...new Set([heading.start, ...starts])].sort((a, b) => a - b).map((start) => start - 0.5);
    return bestOf(places, (place) => -crossings(place)) ?? first;
  });
}

function cellsOf(line: Line, cuts: readonly number[]): string[] {
  const cells: string[] = new Array(cuts.length + 1).fill("");
  for (const span of line.spans) {
    const words = wordsOf(span);
    // A word that starts at a column's edge is that column's; other text may simply run over the edge.
    let column = cuts.filter((cut) => cut < span.start).length;
    for (const word of words) {
      const isAtEdge = word !== words[0] && Math.abs(word.start - (cuts[column] ?? Infinity)) < line.height;
      if (isAtEdge && line.spans.length <= cuts.length) column++;
      cells[column] += ` ${word.text}`;
    }
  }
  return cells.map(cleanCell);
}

/**
 * A row with wrapped cells takes several lines, and its short cells may be on the first, the middle or the last of
 * them. Each row has one line that fills the columns which never wrap; between two such lines, the widest gap parts
 * the rows or, with even spacing, the line whose text does not run on.
 */
export function joinWrapped(body: readonly Line[], cuts: readonly number[]): string[][] {
  const lines = body.map((line) => ({ y: line.y, cells: cellsOf(line, cuts) }));
  const anchorColumn = numberColumn(lines.map((line) => line.cells));
  if (anchorColumn === undefined) return lines.map((line) => line.cells);
  const anchors = lines.flatMap((line, index) => (line.cells[anchorColumn] ? [index] : []));
  const breakScore = (index: number): number => {
    const [above, below] = [lines[index - 1], lines[index]];
    const runsOn = above?.cells.some((cell) => /[,;]$/.test(cell)) ?? false;
    return Math.round((below?.y ?? 0) - (above?.y ?? 0)) - (runsOn ? 1.5 : 0);
  };
  const starts = anchors.map((anchor, order) => {
    const previous = anchors[order - 1];
    if (previous === undefined) return 0;
    return (
      bestOf(
        Array.from({ length: anchor - previous }, (_, step) => anchor - step),
        breakScore,
      ) ?? anchor
    );
  });
  return starts.flatMap((start, order) => {
    const group = lines.slice(start, starts[order + 1]).map((line) => line.cells);
    return joinGroup(group, (anchors[order] ?? start) - start);
  });
}

/** A section's heading, such as "Not fitted", stays a row of its own. */
function joinGroup(group: readonly string[][], anchor: number): string[][] {
  const isSection = (cells: readonly string[]): boolean =>
    cells.slice(1).every((cell) => !cell) && /^\D{3,}$/.test(cells[0] ?? "") && /\d/.test(group[anchor]?.[0] ?? "");
  const wrapped = group.filter((cells) => !isSection(cells));
  const row = (group[0] ?? []).map((_, column) =>
    cleanCell(wrapped.map((cells) => (cells[column] ?? "").replace(/(?<=.)(?<![^ ]-)$/, " ")).join("")),
  );
  return [...group.slice(0, anchor).filter(isSection), row, ...group.slice(anchor).filter(isSection)];
}

/** The item or quantity column: the fullest one that holds only whole numbers. */
function numberColumn(rows: readonly string[][]): number | undefined {
  const columns = (rows[0] ?? []).map((_, column) => ({
    column,
    cells: rows.map((row) => row[column] ?? "").filter(Boolean),
  }));
  const counts = columns.map(({ column, cells }) => ({
    column,
    filled: cells.length,
    numbers: cells.filter((cell) => /^\d+$/.test(cell)).length,
  }));
  return bestOf(
    counts.filter(({ filled, numbers }) => numbers > 0.8 * filled),
    ({ numbers }) => numbers,
  )?.column;
}
