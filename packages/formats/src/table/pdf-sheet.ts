import { text } from "@firstpass/text";
import { getDocumentProxy } from "unpdf";
import { ENCRYPTED } from "../containers/archive.ts";
import { InputError, type InputFile } from "../input.ts";
import type { Span } from "./aligned-text.ts";
import { headingCount, isHeading } from "./headings.ts";
import { bestOf, cleanCell, type Sheet } from "./sheet.ts";

/** A line of a page. Places are in points, y down. */
interface Line {
  readonly y: number;
  readonly height: number;
  readonly spans: Span[];
}

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

const PAGES_BEFORE_HEADER = 2;
const MOST_PAGES = 200;
const FEWEST_HEADINGS = 3;
const PAGE_NUMBER = /^(page|sheet|лист|стр\.?|seite|página)? ?\d+( ?(of|\/|из|von|de) ?\d+)?$/i;

/** The table in a PDF that holds text. A drawing or a scan gives no sheet. */
export async function readPdfSheets({ path, bytes }: InputFile): Promise<Sheet[]> {
  let pdf: Pdf | undefined;
  try {
    // A copy, because the reader takes the buffer away.
    pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
    const rows = await tableRows(pdf);
    return rows.length > 0 ? [{ rows, isText: false }] : [];
  } catch (error) {
    const isLocked = error instanceof Error && error.name === "PasswordException";
    throw new InputError(path, isLocked ? ENCRYPTED : text("the PDF is damaged. Send the list as a spreadsheet"));
  } finally {
    await pdf?.loadingTask.destroy();
  }
}

async function tableRows(pdf: Pdf): Promise<string[][]> {
  const rows: string[][] = [];
  let headings: Span[] | undefined;
  for (let page = 1; page <= Math.min(pdf.numPages, headings ? MOST_PAGES : PAGES_BEFORE_HEADER); page++) {
    const lines = await linesOf(pdf, page);
    const header = bestOf(lines, (line) => headingCount(textsOf(headingsIn(line))));
    const hasHeader = header !== undefined && headingCount(textsOf(headingsIn(header))) >= FEWEST_HEADINGS;
    const at = hasHeader ? lines.indexOf(header) : -1;
    if (hasHeader && !headings)
      rows.push(...lines.slice(0, at).map((line) => textsOf(line.spans)), textsOf(headingsIn(header)));
    if (hasHeader) headings = headingsIn(header);
    if (!headings) continue;
    const body = lines.slice(at + 1).filter((line) => !PAGE_NUMBER.test(textsOf(line.spans).join(" ")));
    rows.push(...joinWrapped(body, columnCuts(headings, body)));
  }
  return rows;
}

async function linesOf(pdf: Pdf, pageNumber: number): Promise<Line[]> {
  const page = await pdf.getPage(pageNumber);
  const viewport = page.getViewport({ scale: 1 });
  const pieces = (await page.getTextContent()).items.flatMap((item) => {
    if (!("str" in item) || item.str.trim() === "") return [];
    const [x = 0, y = 0] = viewport.convertToViewportPoint(item.transform[4], item.transform[5]);
    return [{ y, height: item.height, span: { text: item.str, start: x, end: x + item.width } }];
  });
  const lines: Line[] = [];
  for (const { y, height, span } of pieces.sort((a, b) => a.y - b.y)) {
    const line = lines.at(-1);
    if (line && y - line.y < 0.3 * height) line.spans.push(span);
    else lines.push({ y, height, spans: [span] });
  }
  return lines.map((line) => ({ ...line, spans: joinTouching(line) }));
}

/** A change of font breaks a word into pieces. */
function joinTouching({ spans, height }: Line): Span[] {
  const whole: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = whole.at(-1);
    if (!last || span.start - last.end > 0.1 * height) whole.push(span);
    else whole[whole.length - 1] = { text: last.text + span.text, start: last.start, end: span.end };
  }
  return whole;
}

function textsOf(spans: readonly Span[]): string[] {
  return spans.map((span) => cleanCell(span.text));
}

/** Where each word of a span lies, supposing letters of even width. */
function wordsOf({ text: words, start, end }: Span): Span[] {
  const step = (end - start) / words.length;
  return [...words.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: word,
    start: start + index * step,
    end: start + (index + word.length) * step,
  }));
}

/** Cells that nearly touch come out of the PDF as one span. */
function headingsIn(line: Line): Span[] {
  return line.spans.flatMap((span) => {
    const words = wordsOf(span);
    return !isHeading(span.text) && words.every((word) => isHeading(word.text)) ? words : [span];
  });
}

/** Between each two headings, the rightmost place that the least text crosses. */
function columnCuts(headings: readonly Span[], body: readonly Line[]): number[] {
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
function joinWrapped(body: readonly Line[], cuts: readonly number[]): string[][] {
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
  const row = (group[0] ?? []).map((_, column) => cleanCell(wrapped.map((cells) => cells[column]).join(" ")));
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
