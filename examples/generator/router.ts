import type { XY } from "@firstpass/board/testing";
import type { Side } from "@firstpass/formats";
import { circle, depthIn, growBox, type Point, type Shape, segment } from "@firstpass/geometry";
import FlatQueue from "flatqueue";

export const TRACE_MM = 0.25;
export const VIA_PAD_MM = 0.65;
export const VIA_DRILL_MM = 0.3;

const GRID_MM = 0.2;
const CLEARANCE_MM = 0.23;
const VIA_TO_LAND_MM = 0.4;
const EDGE_MARGIN_MM = 2;
const COSTS = { via: 22, turn: 3, bottom: 1.4 };
const STEPS: readonly XY[] = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];
const NO_HEADING = STEPS.length;

export interface Terminal extends Point {
  readonly sides: readonly Side[];
}

export interface Route {
  readonly traces: { readonly side: Side; readonly corners: XY[] }[];
  readonly vias: XY[];
}

/** A two-layer maze router on a grid, just good enough to wire the example. */
export class Router {
  readonly #columns: number;
  readonly #rows: number;
  /** For each cell, the one net that may use it, or "" if none may. */
  readonly #traceOwners: (string | undefined)[];
  readonly #viaOwners: (string | undefined)[];

  constructor(widthMm: number, heightMm: number) {
    this.#columns = Math.round(widthMm / GRID_MM) + 1;
    this.#rows = Math.round(heightMm / GRID_MM) + 1;
    this.#traceOwners = Array.from({ length: 2 * this.#layerSize }, (_, cell) => {
      const { x, y } = this.#pointOf(cell);
      return Math.min(x, y, widthMm - x, heightMm - y) < EDGE_MARGIN_MM ? "" : undefined;
    });
    this.#viaOwners = this.#traceOwners.slice(0, this.#layerSize);
  }

  /** Keeps other nets away from the copper, and with `isPad` every via too. */
  occupy(shape: Shape, sides: readonly Side[], net: string, isPad: boolean): void {
    const viaReachMm = VIA_PAD_MM / 2 + (isPad ? VIA_TO_LAND_MM : CLEARANCE_MM);
    const claim = (owners: (string | undefined)[], cell: number, owner: string): void => {
      owners[cell] = (owners[cell] ?? owner) === owner ? owner : "";
    };
    const { minX, minY, maxX, maxY } = growBox(shape.box, viaReachMm + GRID_MM);
    for (let y = Math.max(0, minY); y <= maxY; y += GRID_MM) {
      for (let x = Math.max(0, minX); x <= maxX; x += GRID_MM) {
        const cell = this.#cellOf({ x, y }, "top");
        const gapMm = -depthIn(shape, this.#pointOf(cell));
        if (gapMm < viaReachMm) claim(this.#viaOwners, cell, isPad ? "" : net);
        if (gapMm >= TRACE_MM / 2 + CLEARANCE_MM) continue;
        for (const side of sides) claim(this.#traceOwners, this.#cellOf({ x, y }, side), net);
      }
    }
  }

  allowsVia(at: Point, net: string): boolean {
    return (this.#viaOwners[this.#cellOf(at, "top")] ?? net) === net;
  }

  /** Joins the terminals one by one to those already joined. */
  connect(net: string, terminals: readonly Terminal[]): Route[] {
    const cellsOf = (terminal: Terminal): number[] => terminal.sides.map((side) => this.#cellOf(terminal, side));
    const joined = new Set(cellsOf(terminals[0] as Terminal));
    return terminals.slice(1).map((terminal) => {
      const cells = this.#search(net, cellsOf(terminal), (cell) => joined.has(cell));
      for (const cell of [...cells, ...cellsOf(terminal)]) joined.add(cell);
      return this.#lay(net, cells);
    });
  }

  /** The shortest way from a land down to the bottom layer. */
  dropToBottom(net: string, land: Point): Route {
    return this.#lay(
      net,
      this.#search(net, [this.#cellOf(land, "top")], (cell) => cell >= this.#layerSize),
    );
  }

  #search(net: string, starts: readonly number[], isGoal: (cell: number) => boolean): number[] {
    const costs = new Float64Array(this.#traceOwners.length).fill(Infinity);
    const cameFrom = new Int32Array(costs.length).fill(-1);
    const headings = new Uint8Array(costs.length).fill(NO_HEADING);
    const queue = new FlatQueue<number>();
    const reach = (cell: number, from: number, cost: number, heading: number): void => {
      if (cost >= (costs[cell] as number) || (this.#traceOwners[cell] ?? net) !== net) return;
      costs[cell] = cost;
      cameFrom[cell] = from;
      headings[cell] = heading;
      queue.push(cell, cost);
    };
    for (const start of starts) reach(start, -1, 0, NO_HEADING);
    for (let cell = queue.pop(); cell !== undefined; cell = queue.pop()) {
      if (isGoal(cell)) return pathTo(cell, cameFrom);
      const cost = costs[cell] as number;
      const heading = headings[cell] as number;
      for (const [next, [dx, dy]] of STEPS.entries()) {
        const turn = heading === NO_HEADING ? 0 : (next - heading + STEPS.length) % STEPS.length;
        if (turn > 1 && turn < STEPS.length - 1) continue;
        const length = (dx && dy ? Math.SQRT2 : 1) * (cell >= this.#layerSize ? COSTS.bottom : 1);
        reach(cell + dx + dy * this.#columns, cell, cost + length + (turn ? COSTS.turn : 0), next);
      }
      if (this.allowsVia(this.#pointOf(cell), net))
        reach((cell + this.#layerSize) % costs.length, cell, cost + COSTS.via, NO_HEADING);
    }
    throw new Error(`Cannot route ${net} from ${JSON.stringify(this.#pointOf(starts[0] as number))}`);
  }

  #lay(net: string, cells: readonly number[]): Route {
    const route: Route = { traces: [], vias: [] };
    cells.forEach((cell, index) => {
      const { x, y } = this.#pointOf(cell);
      const side = cell < this.#layerSize ? "top" : "bottom";
      const trace = route.traces.at(-1);
      if (trace?.side !== side) {
        if (trace) route.vias.push([x, y]);
        route.traces.push({ side, corners: [[x, y]] });
      } else if ((cells[index + 1] ?? Number.NaN) - cell !== cell - (cells[index - 1] as number)) {
        const [fromX, fromY] = trace.corners.at(-1) as XY;
        this.occupy(segment({ x: fromX, y: fromY }, { x, y }, TRACE_MM), [side], net, false);
        trace.corners.push([x, y]);
      }
    });
    for (const [x, y] of route.vias) this.occupy(circle({ x, y }, VIA_PAD_MM), ["top", "bottom"], net, true);
    return route;
  }

  get #layerSize(): number {
    return this.#columns * this.#rows;
  }

  #cellOf({ x, y }: Point, side: Side): number {
    return Math.round(x / GRID_MM) + Math.round(y / GRID_MM) * this.#columns + (side === "top" ? 0 : this.#layerSize);
  }

  #pointOf(cell: number): Point {
    const onLayer = cell % this.#layerSize;
    return { x: (onLayer % this.#columns) * GRID_MM, y: Math.floor(onLayer / this.#columns) * GRID_MM };
  }
}

function pathTo(goal: number, cameFrom: Int32Array): number[] {
  const cells: number[] = [];
  for (let cell = goal; cell >= 0; cell = cameFrom[cell] as number) cells.push(cell);
  return cells;
}
