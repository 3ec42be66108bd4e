import { type Box, boxHeight, boxWidth, type Path } from "./box.ts";
import { pathsOf, type Shape } from "./shape.ts";

const MOST_EDGES_PER_RUN = 8;
const EDGES_PER_CELL = 3;
const MOST_CELLS_A_SIDE = 1024;

/** Consecutive edges of one path, from offset `start` up to `end`, and their box. */
export interface EdgeRun extends Box {
  readonly path: Path;
  readonly start: number;
  readonly end: number;
  /** The search that last met it, so that a run in several cells is given once. */
  seenBy: number;
}

/**
 * The edges of an intricate shape, in square cells. It suits a pour better than a tree does: it is built in one pass,
 * and a cell with no edge in it lies wholly inside or outside the shape, which makes containment nearly free.
 */
export class EdgeGrid {
  readonly cellMm: number;
  readonly columns: number;
  /** For each cell with no edge, once worked out: 1 inside the shape, -1 outside. */
  readonly sides: Int8Array;
  readonly #box: Box;
  readonly #rows: number;
  readonly #runs: EdgeRun[] = [];
  /** Cell n's runs are `#entries` from `#firsts[n]` up to `#firsts[n + 1]`. */
  readonly #firsts: Int32Array;
  readonly #entries: Int32Array;
  #searches = 0;

  constructor(shape: Shape) {
    const { box } = shape;
    const edges = pathsOf(shape).reduce((sum, path) => sum + path.length / 2, 0);
    const evenMm = Math.sqrt((boxWidth(box) * boxHeight(box) * EDGES_PER_CELL) / edges);
    this.cellMm = Math.max(evenMm, Math.max(boxWidth(box), boxHeight(box)) / MOST_CELLS_A_SIDE, 1e-3);
    this.#box = box;
    this.columns = Math.floor(boxWidth(box) / this.cellMm) + 1;
    this.#rows = Math.floor(boxHeight(box) / this.cellMm) + 1;
    this.sides = new Int8Array(this.columns * this.#rows);
    for (const path of pathsOf(shape)) this.#addRuns(path, edgesEnd(path, shape.kind === "area"));

    const firsts = new Int32Array(this.sides.length + 1);
    for (const run of this.#runs) this.#eachCellOf(run, (cell) => (firsts[cell] as number)++);
    for (let cell = 1; cell < firsts.length; cell++) (firsts[cell] as number) += firsts[cell - 1] as number;
    const entries = new Int32Array(firsts[firsts.length - 1] as number);
    this.#runs.forEach((run, index) => {
      this.#eachCellOf(run, (cell) => (entries[--(firsts[cell] as number)] = index));
    });
    this.#firsts = firsts;
    this.#entries = entries;
  }

  columnOf(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, Math.floor((x - this.#box.minX) / this.cellMm)));
  }

  rowOf(y: number): number {
    return Math.max(0, Math.min(this.#rows - 1, Math.floor((y - this.#box.minY) / this.cellMm)));
  }

  isEmpty(cell: number): boolean {
    return this.#firsts[cell] === this.#firsts[cell + 1];
  }

  runsIn(minX: number, minY: number, maxX: number, maxY: number): EdgeRun[] {
    const found: EdgeRun[] = [];
    const search = ++this.#searches;
    const left = this.columnOf(minX);
    const right = this.columnOf(maxX);
    for (let row = this.rowOf(minY), top = this.rowOf(maxY); row <= top; row++) {
      const end = this.#firsts[row * this.columns + right + 1] as number;
      for (let entry = this.#firsts[row * this.columns + left] as number; entry < end; entry++) {
        const run = this.#runs[this.#entries[entry] as number] as EdgeRun;
        if (run.seenBy === search || run.minX > maxX || run.maxX < minX || run.minY > maxY || run.maxY < minY) continue;
        run.seenBy = search;
        found.push(run);
      }
    }
    return found;
  }

  /** A run ends before it outgrows a cell, so only a single long edge ever spans many. */
  #addRuns(path: Path, last: number): void {
    for (let start = 0; start < last; ) {
      let minX = path[start] as number;
      let minY = path[start + 1] as number;
      let maxX = minX;
      let maxY = minY;
      let end = start;
      while (end < last && end - start < 2 * MOST_EDGES_PER_RUN) {
        const next = end + 2 < path.length ? end + 2 : 0;
        const x = path[next] as number;
        const y = path[next + 1] as number;
        if (end > start && Math.max(x - minX, maxX - x, y - minY, maxY - y) > this.cellMm) break;
        if (x < minX) minX = x;
        if (x > maxX) maxX = x;
        if (y < minY) minY = y;
        if (y > maxY) maxY = y;
        end += 2;
      }
      this.#runs.push({ minX, minY, maxX, maxY, path, start, end, seenBy: 0 });
      start = end;
    }
  }

  /** A long slanting edge is entered only in the cells that it passes, not in all those of its box. */
  #eachCellOf(run: EdgeRun, visit: (cell: number) => unknown): void {
    const bottom = this.rowOf(run.minY);
    const top = this.rowOf(run.maxY);
    const isSlanting = run.end - run.start === 2 && top - bottom > 1;
    for (let row = bottom; row <= top; row++) {
      const fromX = isSlanting ? this.#xOnEdge(run, row) : run.minX;
      const toX = isSlanting ? this.#xOnEdge(run, row + 1) : run.maxX;
      const right = this.columnOf(Math.max(fromX, toX) + 1e-9);
      for (let column = this.columnOf(Math.min(fromX, toX) - 1e-9); column <= right; column++)
        visit(row * this.columns + column);
    }
  }

  #xOnEdge({ path, start, end }: EdgeRun, row: number): number {
    const next = end < path.length ? end : 0;
    const fromY = path[start + 1] as number;
    const fraction = (this.#box.minY + row * this.cellMm - fromY) / ((path[next + 1] as number) - fromY);
    const fromX = path[start] as number;
    return fromX + Math.max(0, Math.min(1, fraction)) * ((path[next] as number) - fromX);
  }
}

/** The offset past a path's last edge. A ring closes by itself, and a disc has one edge of no length. */
export function edgesEnd(path: Path, closed: boolean): number {
  return closed || path.length === 2 ? path.length : path.length - 2;
}
