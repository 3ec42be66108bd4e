import {
  bestMatch,
  bodyMatch,
  type LandPattern,
  type Match,
  MISFIT,
  middleOf,
  type NamedPackage,
  type Package,
  readPackageName,
  recognise,
  SOURCES,
} from "@firstpass/parts";
import { type Text, text } from "@firstpass/text";
import type { Component, PlacedPackage } from "../model/component.ts";
import type { Land } from "../model/connections.ts";
import type { Seat } from "./seat.ts";

type LandMatch = Match<LandPattern<Land>>;

export interface Recognition {
  readonly placed?: PlacedPackage;
  readonly pattern?: LandPattern<Land>;
  readonly ordered?: Component["ordered"];
}

/** Works out which package the lands are for, from the names and from the lands themselves. */
export function recognisePackage({ type, isCertain }: Seat, patterns: readonly LandPattern<Land>[]): Recognition {
  const { footprint, ordered, kind, bomLine } = type;
  const inferred = recognise(patterns, kind);
  const asOrdered = ordered && bestMatch(ordered.name.packages, patterns);
  const asDrawn = footprint && bestMatch([...footprint.name.packages, ...(footprint.name.looser ?? [])], patterns);
  const found = (match: LandMatch, name?: NamedPackage): Recognition => {
    const isConfirmed = name !== undefined && isCertain && match.package.source !== SOURCES.lands;
    const isOrdered = name && ordered && (name === ordered || name.written === ordered.written);
    return {
      placed: place(match, isConfirmed, name?.basis ?? text("the lands")),
      pattern: match.pattern,
      ordered: orderedAs(ordered, isOrdered ? match : asOrdered),
    };
  };

  const isDrawnFor = asDrawn && asDrawn.misfit < MISFIT.absurd;
  // The BOM knows the part better, but the footprint's name knows what the lands were drawn for.
  if (asOrdered && isDrawnFor && isSameSize(asOrdered.package, asDrawn.package) && asOrdered.misfit < MISFIT.absurd) {
    return found(
      ...(asDrawn.package.source === SOURCES.lands ||
      (asOrdered.package.source !== SOURCES.lands && !statesMore(asDrawn.package, asOrdered.package))
        ? ([asOrdered, ordered] as const)
        : ([asDrawn, footprint] as const)),
    );
  }
  if (isDrawnFor && !(asOrdered && asOrdered.misfit + MISFIT.good < asDrawn.misfit)) return found(asDrawn, footprint);
  if (asOrdered && !isOutdone(asOrdered, inferred)) return found(asOrdered, ordered);
  // A part number overrules the package column, which then often still names the lands.
  const column =
    bomLine?.package && bomLine.package !== ordered?.written ? readPackageName(bomLine.package, kind) : undefined;
  const asListed = column && bestMatch(column.packages, patterns);
  if (column && asListed && !isOutdone(asListed, inferred)) {
    return found(asListed, { name: column, basis: text("the BOM's package column"), written: bomLine?.package ?? "" });
  }
  const isUneven = patterns[0]?.layout === "irregular" || !inferred;
  for (const name of isUneven ? [footprint, ordered] : []) {
    const match = name && bodyMatch(name.name.packages, patterns);
    if (match) return found(match, name);
  }
  return inferred ? found(inferred) : { pattern: patterns[0], ordered: orderedAs(ordered, asOrdered) };
}

function statesMore(drawn: Package, ordered: Package): boolean {
  const spreadMm = ({ height }: Package): number => (height ? height.maxMm - height.minMm : Infinity);
  return (
    (drawn.terminals !== undefined && !ordered.terminals) ||
    (drawn.family === ordered.family && spreadMm(drawn) < spreadMm(ordered) && drawn.family !== "chip")
  );
}

/** True if the lands are plainly another package's, not merely poor lands for this one. */
function isOutdone(named: LandMatch, inferred: LandMatch | undefined): boolean {
  if (!inferred) return named.misfit >= MISFIT.absurd && named.pattern.layout === "two-terminal";
  // An outline that was sized to the lands suits them by construction, which proves nothing.
  if (inferred.package.source === SOURCES.lands || isSameSize(named.package, inferred.package)) return false;
  return named.misfit - inferred.misfit > MISFIT.decisive;
}

function place({ package: outline, pattern }: LandMatch, isConfirmed: boolean, basis: Text): PlacedPackage {
  return {
    x: pattern.x,
    y: pattern.y,
    package: outline,
    angleDeg: pattern.angleDeg % 360,
    certainty: isConfirmed ? "confirmed" : "inferred",
    basis,
  };
}

function orderedAs(ordered: NamedPackage | undefined, match: LandMatch | undefined): Component["ordered"] {
  if (!ordered) return undefined;
  const isTelling = match && match.misfit < MISFIT.absurd;
  return {
    package: isTelling ? match.package : (ordered.name.packages[0] as Package),
    basis: ordered.basis,
    name: ordered.name,
  };
}

/** The same terminals in the same places, whatever the two are called: a 1206 and a tantalum in case A. */
export function isSameSize(a: Package, b: Package): boolean {
  const reach = ({ terminals, bodyX }: Package): Package["bodyX"] => terminals?.span ?? bodyX;
  const isNear = (first: Package["bodyX"], second: Package["bodyX"], share: number): boolean =>
    !first ||
    !second ||
    Math.abs(middleOf(first) - middleOf(second)) <= share * Math.max(middleOf(first), middleOf(second));
  const isTwoTerminal = a.terminalCount === 2;
  return (
    a.terminalCount === b.terminalCount &&
    (a.termination === "through-hole") === (b.termination === "through-hole") &&
    Math.abs((a.pitchMm ?? b.pitchMm ?? 0) - (b.pitchMm ?? a.pitchMm ?? 0)) < 0.03 &&
    isNear(reach(a), reach(b), isTwoTerminal || a.terminalCount === 3 ? 0.15 : 0.07) &&
    (!isTwoTerminal || isNear(a.bodyY, b.bodyY, 0.21))
  );
}
