import type { Board } from "../board.ts";
import { lazy, lazyBy } from "../lazy.ts";
import type { Component } from "../model/component.ts";
import type { Land, Net } from "../model/connections.ts";
import type { CopperFeature } from "../model/layers.ts";
import { isAntenna } from "./antennas.ts";
import { isSoldered, isSolderJumper, isTestPad, isThermalLand } from "./land-purposes.ts";
import { isNetTie } from "./net-ties.ts";
import { findThieving } from "./thieving.ts";

const PRESS_FIT = /press[- _]?fit|compliant[- _]pin|запрессов/i;

/**
 * What looks like a defect but is meant. Edge fingers, castellations and fiducials are a land's `use`, mouse bites a
 * hole's, and text and logos in copper are `board.isLettering`.
 */
export class Intent {
  readonly #board: Board;
  readonly #thieving = lazy(() => findThieving(this.#board));

  constructor(board: Board) {
    this.#board = board;
  }

  /** One of the lands that a blob of solder is meant to join. */
  readonly isSolderJumper = lazyBy((land: Land) => isSolderJumper(this.#board, land));

  /** Touched by a probe or a contact, and never soldered. */
  readonly isTestPad = lazyBy((land: Land) => isTestPad(this.#board, land));

  /** An exposed pad, or a tab or shield land as large as one. Vias in it are meant to carry heat. */
  readonly isThermalLand = lazyBy((land: Land) => isThermalLand(this.#board, land));

  /** A joint is made on it, at least when its part is fitted. */
  readonly isSoldered = lazyBy((land: Land) => isSoldered(this.#board, land));

  /** A net of several names that a net-tie footprint or a closed jumper joins. */
  readonly isNetTie = lazyBy((net: Net) => isNetTie(this.#board, net));

  /** True of a run of copper with an open end that is meant to radiate. */
  isAntenna(run: readonly CopperFeature[]): boolean {
    return isAntenna(this.#board, run);
  }

  /** One of the floating dots or squares that even out the plating. */
  isThieving(net: Net): boolean {
    return this.#thieving().has(net);
  }

  isPressFit({ bomLine, placement }: Component): boolean {
    return [bomLine?.description, bomLine?.package, placement?.package].some((words) => words && PRESS_FIT.test(words));
  }
}
