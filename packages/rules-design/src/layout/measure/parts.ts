import type { Component } from "@firstpass/board";

const FEWEST_BALLS = 4;

export function isBallGrid({ placed, lands, mount }: Component): boolean {
  if (placed) return placed.package.termination === "ball";
  return mount === "smt" && lands.length > 2 * FEWEST_BALLS && lands.every((land) => land.isRound);
}

export function isLeadless({ placed }: Component): boolean {
  return placed?.package.termination === "no-lead" || placed?.package.termination === "pull-back";
}

/** The imperial size code of a chip part, such as "0402". */
export function chipSizeOf({ placed, ordered, lands }: Component): string | undefined {
  const found = placed?.package ?? ordered?.package;
  return lands.length === 2 && found?.termination === "chip" ? /\d{4,5}/.exec(found.name)?.[0] : undefined;
}
