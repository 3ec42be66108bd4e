import type { Board, Component, ComponentKind } from "@firstpass/board";
import { amount, type Defect, defineRule, faults, undecided } from "@firstpass/checks";
import { otherSide, refKey } from "@firstpass/formats";
import { boxAround, containsPoint } from "@firstpass/geometry";
import { text } from "@firstpass/text";
import { about, SHOP_PRACTICE, sideName } from "../population/describe.ts";
import { type Part, populationOf } from "../population/population.ts";
import { rotationErrors } from "./rotation.ts";

const messages = {
  "no-lands": text("The centroid puts {refs} where there are no lands."),
  outside: text("The centroid puts {refs} outside the board."),
  "wrong-side": text("The centroid puts {refs} on the {side}, but its lands are on the other."),
  rotation: text("The centroid turns {refs} to {rotation}°, which is {error}° from its lands."),
};

type Fault = Defect<keyof typeof messages>;

const LANDLESS_KINDS: readonly ComponentKind[] = ["fiducial", "test-point", "graphic", "hardware", "jumper"];
/** These may be a plug, a cable or a board that is fitted to another part, and has a row only to be bought. */
const DOUBTFUL_KINDS: readonly ComponentKind[] = ["other", "module", "connector", "switch"];
/** Reaches both lands of a chip from its middle. */
const LAND_REACH_MM = 2;

export const placementOffPads = defineRule({
  id: "placement.off-pads",
  version: 1,
  title: text("Centroid on the lands"),
  section: "smt",
  needs: ["copper", "centroid"],
  source: SHOP_PRACTICE,
  why: text("The machine puts each part where the centroid says, whether or not there are lands under it."),
  fix: text(
    "Export the centroid again from the same revision as the Gerber files, and leave out parts that are not on the board.",
  ),
  settings: { mostRotationErrorDeg: amount("How far a row's rotation may be from its lands'") },
  messages,
  check(board, { mostRotationErrorDeg }, context) {
    const rows = board.components.filter((component) => component.placement);
    if (board.assembly.centroidUnusable || rows.length === 0) {
      return undecided(text("The centroid does not fit the artwork as a whole. Send one from the same revision."));
    }
    // A centroid may be stepped over a panel whose artwork holds one board.
    const found = new Set(board.components.filter(({ lands }) => lands.length > 0).map(({ ref }) => refKey(ref)));
    const lost = rows.filter((row) => row.fitted && !LANDLESS_KINDS.includes(row.kind) && !found.has(refKey(row.ref)));
    const { smt } = context.derive(populationOf);
    const turned = rotationErrors(smt).filter(({ errorDeg }) => errorDeg > mostRotationErrorDeg);
    return {
      defects: [
        ...lost.map((row) => lostRow(board, row)),
        ...rows.filter((row) => row.fitted && row.mount === "smt" && isFlipped(row)).map((row) => wrongSide(row)),
        ...turned.map(({ part, errorDeg }) => wrongRotation(part, errorDeg)),
      ],
      summary: text("Centroid rows on their lands: {count} of {total}.", {
        count: rows.filter(({ lands }) => lands.length > 0).length,
        total: rows.length,
      }),
      limit: text("Lands under every row; rotation within {mostRotationErrorDeg}°", { mostRotationErrorDeg }),
    };
  },
});

function lostRow(board: Board, row: Component): Fault {
  const isDoubtful = (DOUBTFUL_KINDS.includes(row.kind) && !row.ordered) || (board.design.bom && !row.bomLine);
  const assumed = isDoubtful
    ? text("{ref} is taken to be a part that is soldered to the board.", { ref: row.ref })
    : undefined;
  const pieces = board.edges.items.length > 0 ? board.outline?.pieces : undefined;
  const place = { ...about(row), category: "A", assumed } as const;
  if (pieces && !pieces.some((piece) => containsPoint(piece, row))) return { ...place, message: "outside" };
  const free = board
    .lands(otherSide(row.side))
    .search(boxAround(row, LAND_REACH_MM))
    .filter((land) => land.use === "smt" && !board.componentOf(land)?.ref);
  return free.length >= 2 ? { ...wrongSide(row), assumed } : { ...place, message: "no-lands" };
}

function isFlipped({ lands, placement }: Component): boolean {
  return lands.length > 0 && lands.every((land) => land.side !== placement?.side);
}

function wrongSide(row: Component): Fault {
  return {
    ...about(row),
    message: "wrong-side",
    category: "A",
    values: { side: sideName(row.placement?.side ?? row.side) },
  };
}

function wrongRotation(part: Part, errorDeg: number): Fault {
  return {
    ...about(part),
    message: "rotation",
    category: "B",
    values: { rotation: part.placement?.rotationDeg ?? 0, error: Math.round(errorDeg) },
    marks: faults(...part.lands.map((land) => land.shape)),
  };
}
