import type { Board, Land } from "@firstpass/board";
import type { Side } from "@firstpass/formats";

/** Those on a panel's rails too. A bare dot that the centroid or the BOM calls a fiducial is one, whatever its opening. */
export function fiducialsOn(board: Board, side: Side): Land[] {
  return board.lands(side).items.filter((land) => {
    const owner = board.componentOf(land);
    if (owner?.kind === "fiducial") return !land.hole;
    return land.use === "fiducial" && !(owner?.ref && (owner.lands.length > 1 || owner.kind === "test-point"));
  });
}
